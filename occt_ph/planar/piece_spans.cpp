#include <occt_ph/planar/piece_spans.h>

#include <occt_ph/nurbs/plane.h>

#include <algorithm>

namespace occt_ph::detail {

void add_spans(const Piece& piece, Spans& out) {
  if (piece.kind != Piece::Kind::Arc) {
    BezierSpan& span = out.emplace_back();
    for (const Point pole : piece.poles) span.poles.push_back(in_xy(pole));
    span.weights = piece.weights;
    return;
  }
  const int parts = 1 + static_cast<int>(std::abs(piece.sweep) / 1.6);
  const double half = piece.sweep / (2 * parts);
  for (int i = 0; i < parts; ++i) {
    const Point from = piece.at(static_cast<double>(i) / parts), to = piece.at((i + 1.0) / parts),
                apex = (from + to) / 2.0 + right_of(to - from) * (std::tan(half) / 2);
    out.push_back({{{in_xy(from), in_xy(apex), in_xy(to)}, {1, std::cos(half), 1}}});
  }
}

double distance_from_circle(const Piece& piece, const Piece& arc) {
  const Frame start = arc.frame(0);
  Spans spans;
  add_spans(piece, spans);
  double most = 0;
  for (const BezierSpan& span : spans)
    most = std::max(most,
                    circle_deviation_bound(span, start.point, start.tangent, start.turn_rate / start.speed));
  return most;
}

}  // namespace occt_ph::detail
