// Internal. One PH quintic that has the ends and end tangents of a stretch of curve, and follows it closely.
#pragma once

#include <occt_ph/geometry/piece.h>

#include <optional>

namespace occt_ph::detail {

/// A stretch of source curve as its ends and points in between, in order.
struct Stretch {
  Point start, end;
  Point first_tangent, last_tangent;
  Poly<Point, 24>
      points;  ///< At least kFitPoints, spaced so that the error between two is nearly a parabola.
};

constexpr std::size_t kFitPoints = 13;

struct QuinticFit {
  Poly<Point, 3> preimage;
  double error;  ///< The distance between the two curves; infinite if they do not run side by side.
};

/// Chooses the two end speeds, which raises the order of the error from 4 to 6.
QuinticFit fit_quintic(const Stretch& stretch, double tolerance);

}  // namespace occt_ph::detail
