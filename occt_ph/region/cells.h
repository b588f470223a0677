// Internal. From open paths that enclose cells to the outlines of those.
#pragma once

#include <occt_ph/planar/piece.h>
#include <occt_ph/support/effort.h>

#include <optional>

namespace occt_ph::detail {

struct Cells {
  std::vector<Path> inner_lines;  ///< They have cells on both sides.
  double error = 0;
  double widest_gap = 0;           ///< From an end to the path that it was joined to.
  std::optional<Point> loose_end;  ///< An end that lies on another path, and closes no cell.
};

/// Replaces the paths of each block by the outline of all its cells. With a `gap`, a free end that near to
/// another path meets it too, but only where that adds to what is enclosed: a spoke must not join a hole to
/// its plate. Faces take no part. Throws UnresolvedAt if an outline cannot be closed.
Cells outline_cells(std::vector<Path>& paths, std::optional<double> gap, double epsilon, Effort& effort);

}  // namespace occt_ph::detail
