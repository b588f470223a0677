#include <occt_ph/spline/convex_quartic.h>

#include <occt_ph/spline/conic.h>

namespace occt_ph::detail {

Piece convex_quartic(const Node& from, const Node& to, double fullness) {
  const Point apex = tangent_apex(from, to), u = from.point - apex, v = to.point - apex;
  const double area = std::abs(cross(u, v)) / 2;
  const double first = std::abs(from.curvature) * std::pow(length(u), 3) / area,
               last = std::abs(to.curvature) * std::pow(length(v), 3) / area;
  const double leg = first + last == 0 ? 0.5 : 2 / (1 + std::sqrt(1 + 8 * (first + last) / (3 * fullness)));
  Piece piece;
  piece.kind = Piece::Kind::Bezier;
  piece.poles = {from.point, apex + u * (1 - leg), apex + (u * last + v * first) * (2 * leg * leg / 3),
                 apex + v * (1 - leg), to.point};
  return piece;
}

std::array<double, 2> curvatures_for_height(const Node& from, const Node& to, double height) {
  const Point apex = tangent_apex(from, to), chord = to.point - from.point;
  const double rise = std::abs(cross(unit(chord), apex - from.point));
  const double scale =
      std::max(0.0, 21 * (7 * rise - 8 * height) * rise * rise * length(chord) / (512 * height * height));
  return {scale / std::pow(length(apex - from.point), 3), scale / std::pow(length(apex - to.point), 3)};
}

}  // namespace occt_ph::detail
