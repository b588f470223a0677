// Internal. Pieces as Bezier spans in XY, which is how their distances are proved.
#pragma once

#include <occt_ph/nurbs/deviation.h>
#include <occt_ph/planar/piece.h>

namespace occt_ph::detail {

void add_spans(const Piece& piece, Spans& out);

template <class Pieces>
Spans spans_of_pieces(const Pieces& pieces) {
  Spans spans;
  for (const Piece& piece : pieces) add_spans(piece, spans);
  return spans;
}

/// At least the distance of any point of the piece from the whole circle, or line, of another.
double distance_from_circle(const Piece& piece, const Piece& arc);

}  // namespace occt_ph::detail
