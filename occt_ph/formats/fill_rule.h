// Internal. The outline of what a filled figure holds.
#pragma once

#include <occt_ph/geometry/drawing_file.h>

namespace occt_ph::detail {

/// Replaces the wires of a filled figure in XY by closed ones that do not cross, with the fill on one side
/// each. A wire that was such already stays exactly as it is. Returns how far the others may be off, which is
/// a small share of the tolerance.
double outline_fill(Figure& figure, double tolerance);

}  // namespace occt_ph::detail
