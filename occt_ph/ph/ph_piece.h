// Internal. Pieces whose offsets are rational: PH curves and parabolas, besides lines and arcs.
#pragma once

#include <occt_ph/geometry/piece.h>

#include <optional>

namespace occt_ph::detail {

/// The PH curve from `start` with the hodograph factor(t) preimage(t)^2.
Piece ph_piece(Point start, const Poly<Point, 3>& preimage, const std::vector<double>& factor = {});

/// Adds a PH piece in parts that each turn by less than half a turn, so that their offsets have positive
/// weights.
void add_tame_parts(Piece piece, std::vector<Piece>& out);

struct Recognized {
  Piece piece;
  double error;  ///< At least its distance from the curve that was given.
};

/// The piece in a form that has an exact offset, if one with the same ends is within `noise` of it.
std::optional<Recognized> recognize_exact(const Piece& piece, double noise);

}  // namespace occt_ph::detail
