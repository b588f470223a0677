#include <occt_ph/formats/affine.h>

#include <occt_ph/math/epsilons.h>
#include <occt_ph/nurbs/edges.h>

namespace occt_ph::detail {
namespace {

/// Of the radius. Exporters print the two scales of one size with different last digits.
constexpr double kStillRound = 1e-12;

// It is built from the chords, so that the far centre of a flat arc costs no digits.
Nurbs conic_of(const Arc& arc) {
  const int parts = std::max(1, static_cast<int>(std::ceil(arc.angle / (kPi / 2) - kNegligibleAngle)));
  const double half = arc.angle / (2 * parts);
  Nurbs curve{2, {arc.start}, {1}, {0}, {3}};
  for (int i = 1; i <= parts; ++i) {
    const Vec3 from = curve.poles.back(),
               to = i == parts && arc.angle == 2 * kPi ? arc.start : point_on(arc, 2 * half * i);
    curve.poles.push_back((from + to) / 2 + cross(to - from, unit(arc.axis)) * (std::tan(half) / 2));
    curve.poles.push_back(to);
    curve.weights.insert(curve.weights.end(), {std::cos(half), 1});
    curve.knots.push_back(i);
    curve.multiplicities.push_back(i == parts ? 3 : 2);
  }
  return curve;
}

}  // namespace

Affine Affine::turn(double degrees) {
  const double angle = std::fmod(degrees, 360) * (kPi / 180);
  double c = std::cos(angle), s = std::sin(angle);
  if (std::fmod(degrees, 90) == 0) c = std::round(c), s = std::round(s);
  return {{c, s, 0}, {-s, c, 0}};
}

void Affine::move(Edge& edge) const {
  if (auto* line = std::get_if<Line>(&edge)) {
    *line = {(*this)(line->start), (*this)(line->end)};
    return;
  }
  if (auto* arc = std::get_if<Arc>(&edge)) {
    const Vec3 radius = arc->start - arc->center, u = direction(radius),
               v = direction(cross(unit(arc->axis), radius));
    const double slack = kStillRound * dot(u, u);
    if (slack > 0 && std::abs(dot(u, u) - dot(v, v)) <= slack && std::abs(dot(u, v)) <= slack) {
      *arc = {(*this)(arc->center), unit(cross(unit(u), unit(v))), (*this)(arc->start), arc->angle};
      return;
    }
    edge = conic_of(*arc);
  }
  for (Vec3& pole : std::get<Nurbs>(edge).poles) pole = (*this)(pole);
}

void Affine::move(std::vector<Wire>& wires) const {
  for (Wire& wire : wires)
    for (Edge& edge : wire.edges) move(edge);
}

}  // namespace occt_ph::detail
