"""The parts of the workbench that need the GUI."""
