// Internal. Picking the boundary of a material out of an arrangement, and checking that none of it is
// missing.
#pragma once

#include <occt_ph/region/material.h>

namespace occt_ph::detail {

/// A failure at a point of the plane, for the caller to put in words with its position in space.
struct UnresolvedAt : std::exception {
  explicit UnresolvedAt(Point where) : place(where) {}
  Point place;
};

struct Trace {
  /// With the material on their left. Each begins at its earliest slice, and they are in that order.
  std::vector<Strands> loops;
  double error = 0;             ///< How far they may be inside the material.
  double speck = 0;             ///< The size of the largest loop left out for being tiny.
  bool touching = false;        ///< Two loops share a point.
  std::optional<Point> broken;  ///< A place on the boundary that no loop passes.
};

/// Parts thinner than a few `epsilon` are left out.
Trace trace_boundary(Arrangement arrangement, const Material& material, double epsilon, Effort& effort);

}  // namespace occt_ph::detail
