#include <occt_ph/planar/distance.h>

namespace occt_ph::detail {
namespace {

Point nearest_on_line_or_arc(const Piece& piece, Point p) {
  const Point nearer_end = length(p - piece.start()) < length(p - piece.end()) ? piece.start() : piece.end();
  const Point chord = piece.end() - piece.start(), half_turn = std::polar(1.0, piece.sweep / 2);
  const Point first_tangent = chord * std::conj(half_turn), last_tangent = chord * half_turn;
  if (dot(p - piece.start(), first_tangent) <= 0 || dot(p - piece.end(), last_tangent) >= 0)
    return nearer_end;
  // In the frame of the start, where the centre is at i / curvature. This form also holds at curvature 0.
  const Point local = (p - piece.start()) * std::conj(unit(first_tangent));
  const double curvature = 2 * half_turn.imag() / length(chord);
  const Point inward(-curvature * local.real(), 1 - curvature * local.imag());
  const double to_left = (2 * local.imag() - curvature * dot(local, local)) / (1 + length(inward));
  return length(inward) > 0 ? p - unit(inward) * unit(first_tangent) * to_left : nearer_end;
}

}  // namespace

Point nearest_point(const Piece& piece, Point p) {
  return piece.kind == Piece::Kind::Bezier ? piece.at(piece.nearest(p)) : nearest_on_line_or_arc(piece, p);
}

DistanceField::DistanceField(const std::vector<Path>& paths) {
  std::vector<Box> boxes;
  for (const Path& path : paths)
    for (const Piece& piece : path.pieces) {
      pieces_.push_back(&piece);
      bulges_.push_back(piece.bulge_bound());
      boxes.push_back(piece.box());
    }
  tree_ = BoxTree(boxes);
}

DistanceField::Nearest DistanceField::nearest(Point p, double reach, double enough, Effort& effort) const {
  Nearest best{reach, p};
  tree_.search_near(p, reach, [&](int index) {
    const Piece& piece = *pieces_[index];
    effort.spend();
    if (distance_to_segment(p, piece.start(), piece.end()) - bulges_[index] >= reach) return;
    effort.spend(piece.degree());
    const Point point = nearest_point(piece, p);
    if (const double distance = length(point - p); distance < reach) {
      best = {distance, point};
      reach = distance <= enough ? 0 : distance;
    }
  });
  return best;
}

}  // namespace occt_ph::detail
