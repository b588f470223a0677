// Internal. Joining Bezier pieces that share their tangents into B-splines whose knots say C1.
#pragma once

#include <occt_ph/geometry/plane.h>
#include <occt_ph/geometry/quadrature.h>

namespace occt_ph::detail {

/// How far a joint of two Bezier pieces must move for them to share a tangent; infinite if they cannot.
double kink(const Piece& before, const Piece& after);

/// Consecutive Bezier pieces as few C1 B-splines that OCCT measures well, none of them closed. Each joint
/// moves by its kink, and nothing else changes. Polynomial pieces stay polynomial.
std::vector<Nurbs> join_smoothly(std::vector<Piece> pieces, const Plane& plane, const EdgeLimits& limits);

}  // namespace occt_ph::detail
