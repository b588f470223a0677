// Internal. From closed paths that may overlap, cross and run either way, to the boundary of what they enclose.
#pragma once

#include <occt_ph/geometry/effort.h>
#include <occt_ph/geometry/piece.h>

namespace occt_ph::detail {

enum class FillRule {
  /// Each path encloses the points that it winds around. Among the paths of one face, or of no face, one that is
  /// wholly inside another is its hole, and so on by turns. Everything else that overlaps is united.
  Nested,
  NonZero,    ///< The windings of all paths add up to anything but 0.
  ExactlyOne,  ///< They add up to 1.
};

struct United {
  std::vector<Path> loops;  ///< They do not cross, and have the material on their left.
  double error = 0;
};

/// Curves within `epsilon` of each other coincide. Throws UnresolvedAt if the boundary cannot be closed.
United unite(const std::vector<Path>& paths, FillRule rule, double epsilon, Effort& effort);

/// A failure at a point of the plane, for the caller to put in words with its position in space.
struct UnresolvedAt : std::exception {
  explicit UnresolvedAt(Point where) : place(where) {}
  Point place;
};

}  // namespace occt_ph::detail
