#pragma once

#include <occt_ph/cli/command.h>

namespace occt_ph::cli {

struct Call {
  Command* command = nullptr;  ///< None if help or the version was asked for, and has been printed.
  std::string input, output, plot;
};

/// Fills in the chosen command's options. Throws Error on a bad call.
Call parse_arguments(int argc, char** argv, const std::vector<std::unique_ptr<Command>>& commands);

}  // namespace occt_ph::cli
