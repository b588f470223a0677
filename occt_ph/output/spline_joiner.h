// Internal. Joining Bezier pieces that share their tangents into B-splines whose knots say C1.
#pragma once

#include <occt_ph/nurbs/plane.h>
#include <occt_ph/planar/quadrature.h>

namespace occt_ph::detail {

/// Consecutive Bezier pieces as few C1 B-splines that OCCT measures well, none of them closed. Each joint
/// moves by its kink, and nothing else changes. Polynomial pieces stay polynomial.
std::vector<Nurbs> join_smoothly(std::vector<Piece> pieces, const Plane& plane, const EdgeLimits& limits);

/// The pieces at which those curves would start.
std::vector<std::size_t> edge_starts(std::vector<Piece> pieces, const EdgeLimits& limits);

}  // namespace occt_ph::detail
