// Internal. The straight moves that take a round cutter into the inner corners of a region.
#pragma once

#include <occt_ph/offset/relieve.h>
#include <occt_ph/offset/trim.h>

namespace occt_ph::detail {

struct ToolMoves {
  /// Lines of the tool's centre, from where it gets without a relief. Each has its corner's lineage.
  std::vector<Path> moves;
  std::vector<Point> narrow;  ///< A place in each stretch of the outline that it cannot get near to.
};

/// The loops have the material on their left. `centres` bounds where the tool's centre can be: it is their
/// offset by the radius less the tolerance.
ToolMoves tool_moves(const std::vector<Path>& loops, const Contours& centres, double radius,
                     const RelieveOptions& options, double epsilon, Effort& effort);

}  // namespace occt_ph::detail
