// Internal. The centres of curvature of a tight bend, which a bevel or a flat end can bare.
#pragma once

#include <occt_ph/ph/exact_offset.h>

#include <vector>

namespace occt_ph::detail {

/// The centre of curvature at t on the right of the piece, but no further than `radius` from it.
Point centre_of_bend(const Piece& piece, double t, double radius);

/// Adds tangent parabolas that lead from centre to centre along a fold of a Bezier piece's right side.
/// Returns a bound on their distance from the true centres, which is at most the tolerance.
double add_evolute(const Piece& piece, Fold fold, double radius, double tolerance, std::vector<Piece>& out);

}  // namespace occt_ph::detail
