// Internal. One PH quintic that has the ends and end tangents of a stretch of curve, and follows it closely.
#pragma once

#include <occt_ph/planar/piece.h>

#include <optional>

namespace occt_ph::detail {

/// A stretch of source curve as its ends and points in between, in order.
struct Stretch {
  Point start, end;
  Point first_tangent, last_tangent;
  Poly<Point, 24>
      points;  ///< At least kFitPoints, spaced so that the error between two is nearly a parabola.
  double first_speed = 0, last_speed = 0;  ///< Over a parameter from 0 to 1, for the C1 methods.
};

constexpr std::size_t kFitPoints = 13;

using Feet = Poly<double, 24>;

/// The height of the highest peak of an error that is 0 at both ends, from its values at these feet; infinite
/// unless they advance steadily. If they do, every point of either curve has a partner on the other.
double peak_error(Feet errors, Feet feet);

struct QuinticFit {
  Poly<Point, 3> preimage;
  double error;  ///< The distance between the two curves; infinite if they do not run side by side.
};

/// Chooses the two end speeds, which raises the order of the error from 4 to 6.
QuinticFit fit_quintic(const Stretch& stretch, double tolerance);

}  // namespace occt_ph::detail
