// Internal. Pieces whose offsets are rational: PH curves, parabolas and some quartics, besides lines and
// arcs.
#pragma once

#include <occt_ph/planar/piece.h>

#include <optional>

namespace occt_ph::detail {

/// The PH curve from `start` with the hodograph factor(t) preimage(t)^2.
Piece ph_piece(Point start, const Poly<Point, 3>& preimage, const std::vector<double>& factor = {});

/// The quartic from `start` with these factors, as Piece::quartic has them.
Piece quartic_piece(Point start, std::vector<Point> factors);

/// Adds a PH piece in parts that each turn by less than half a turn, so that their offsets have positive
/// weights.
void add_tame_parts(Piece piece, std::vector<Piece>& out);

struct Recognized {
  Piece piece;
  double error;  ///< At least its distance from the curve that was given.
};

/// The polynomial piece as a PH curve, if one is within `noise` of it. With `for_offset`, only one whose
/// normals are sure and whose offset OCCT can hold.
std::optional<Recognized> recognize_ph_piece(const Piece& piece, double noise, bool for_offset);

/// The piece in a form that has an exact offset, if one with the same ends is within `noise` of it.
std::optional<Recognized> recognize_exact(const Piece& piece, double noise);

/// Whether it is a PH curve or a quartic with a rational offset, which any move of its poles would spoil.
bool is_ph_like(const Piece& piece, double noise);

}  // namespace occt_ph::detail
