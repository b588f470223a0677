// Internal. The offsets of lines, arcs, parabolas, quartics and PH pieces. A positive lift is to the left of
// the piece.
#pragma once

#include <occt_ph/geometry/shape.h>
#include <occt_ph/planar/piece.h>

namespace occt_ph::detail {

/// A range of parameters over which the piece bends tighter than the lift, so that its offset runs backwards.
struct Fold {
  double from, to;
};
using Folds = boost::container::small_vector<Fold, 2>;

/// Of any piece, in increasing order.
Folds folds_of(const Piece& piece, double lift);

/// Adds the offset of a piece, for t from `from` to `to` in either order, as a line, an arc, or rational
/// Bezier pieces with positive weights.
void add_exact_offset(const Piece& piece, double from, double to, double lift, std::vector<Piece>& out);

/// For Bezier pieces, in the XY plane. The offset throws Error where there is none.
Nurbs nurbs_of(const Piece& piece);
std::vector<Nurbs> offset_as_nurbs(const Piece& piece, double lift);

}  // namespace occt_ph::detail
