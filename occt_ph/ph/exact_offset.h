// Internal. The offsets of lines, arcs, parabolas, quartics and PH pieces. A positive lift is to the left of
// the piece.
#pragma once

#include <occt_ph/geometry/shape.h>
#include <occt_ph/planar/piece.h>

namespace occt_ph::detail {

/// The parameters inside the piece, in increasing order, where its offset stops and turns back.
Poly<double> offset_cusps(const Piece& piece, double lift);

/// Adds the offset of a piece, for t from `from` to `to` in either order, as a line, an arc, or rational
/// Bezier pieces with positive weights.
void add_exact_offset(const Piece& piece, double from, double to, double lift, std::vector<Piece>& out);

/// For Bezier pieces, in the XY plane. The offset throws Error where there is none.
Nurbs nurbs_of(const Piece& piece);
std::vector<Nurbs> offset_as_nurbs(const Piece& piece, double lift);

}  // namespace occt_ph::detail
