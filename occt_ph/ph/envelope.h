// Internal. The envelope of discs along a line or a PH piece, whose radius grows linearly with length.
//
// With the slope m and q = sqrt(1 - m^2), its right side is the offset by the radius, but square to the
// tangent times q - i m. That is rational, since the length of a PH curve is a polynomial.
#pragma once

#include <occt_ph/planar/piece.h>

namespace occt_ph::detail {

/// The unit factor that turns a path's tangent into that of its right side. The slope is between -1 and 1.
inline Point lean_of(double slope) { return {std::sqrt(1 - slope * slope), -slope}; }

/// Adds the right side in order, from `radius` at the start. Parts that run backwards are marked as folded.
void add_envelope(const Piece& piece, double radius, double slope, std::vector<Piece>& out);

}  // namespace occt_ph::detail
