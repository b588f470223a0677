// Internal. How far a complex polynomial turns about the origin over [0, 1], and what that costs to bend.
#pragma once

#include <occt_ph/planar/piece.h>

namespace occt_ph::detail {

/// Counter-clockwise, in radians.
double signed_turning(const Poly<Point>& c);

/// Counting both ways alike.
double absolute_turning(const Poly<Point>& c);

/// That of a quartic's hodograph. Where a straight one stops, that counts as the loop whose limit it is.
double quartic_turning(const Piece& piece);

/// The integrals over a piece of the squared curvature, and of 1.
double bending_energy(const Piece& piece);
double arc_length(const Piece& piece);
double arc_length(const Path& path);

/// Of a PH piece.
Poly<double> speed_of(const Piece& piece);

/// Whether its square stays above this share of the square's largest coefficient.
bool stays_above(const Poly<Point, 3>& preimage, double share);

}  // namespace occt_ph::detail
