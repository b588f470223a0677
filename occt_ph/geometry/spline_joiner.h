// Internal. Joining Bezier pieces that share their tangents into B-splines whose knots say C1.
#pragma once

#include <occt_ph/geometry/piece.h>
#include <occt_ph/geometry/plane.h>

namespace occt_ph::detail {

/// How far a joint of two Bezier pieces must move for them to share a tangent; infinite if they cannot.
double kink(const Piece& before, const Piece& after);

/// Consecutive Bezier pieces as few C1 B-splines, usually one. Each joint moves by its kink; nothing else changes.
std::vector<Nurbs> join_smoothly(const std::vector<Piece>& pieces, const Plane& plane);

}  // namespace occt_ph::detail
