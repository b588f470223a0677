// Internal. One PH quintic that has the ends and end tangents of a stretch of curve, and follows it closely.
#pragma once

#include <occt_ph/planar/piece.h>

#include <array>

namespace occt_ph::detail {

constexpr std::size_t kGuides = 5;

/// Where along its stretch a guide should lie.
constexpr double guide_share(std::size_t index) { return (static_cast<double>(index) + 1.5) / (kGuides + 2); }

struct Stretch {
  Point start, end;
  Point first_tangent, last_tangent;
  std::array<Point, kGuides> guides;       ///< Points in between, in order.
  double first_speed = 0, last_speed = 0;  ///< Over a parameter from 0 to 1, for the C1 methods.
};

/// The preimage. Choosing the two end speeds raises the order of the error from 4 to 6. The ends must differ.
Poly<Point, 3> fit_quintic(const Stretch& stretch, double tolerance);

}  // namespace occt_ph::detail
