// Internal. From closed paths that may overlap, cross and run either way, to the boundary of what they
// enclose.
#pragma once

#include <occt_ph/planar/piece.h>
#include <occt_ph/support/effort.h>

namespace occt_ph::detail {

struct United {
  std::vector<Path> loops;  ///< They do not cross, and have the material on their left.
  std::vector<Path>
      hairy;  ///< The same with their hairs, which no valid face can have; none if there are no hairs.
  double error = 0;
  bool touching = false;  ///< Two loops share a point, which the wires of a face may not.
  bool crossed = false;   ///< The given paths met somewhere, so the loops may have new corners.
  /// Where a tiny loop was left out, or a hair forks from its loop.
  std::vector<Point> tangles;
};

/// Each path encloses the points that it winds around. Among the paths of one face, or of no face, one that
/// is wholly inside another is its hole, and so on by turns. Everything else that overlaps is united. Curves
/// within `epsilon` of each other coincide; horns and cracks up to `hair_width` stay even so. Throws
/// UnresolvedAt if the boundary cannot be closed.
United unite(const std::vector<Path>& paths, double epsilon, double hair_width, Effort& effort);

}  // namespace occt_ph::detail
