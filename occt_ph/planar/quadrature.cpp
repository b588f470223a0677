#include <occt_ph/planar/quadrature.h>

#include <boost/math/quadrature/gauss.hpp>

namespace occt_ph::detail {
namespace {

/// In radians. Below it, the formula for a segment's area cancels, and its series has one term.
constexpr double kFlatSweep = 1e-3;
/// Of a face's area, for each edge. Looser gives fewer edges, and less accurate areas and volumes.
constexpr double kAreaShare = 3e-4;

/// A thin band is held to the accuracy of a face that fills this much of the square on its diagonal.
constexpr double kLeastFill = 0.01;

template <unsigned Points, class Visit>
void for_gauss_points(Visit visit) {
  using Rule = boost::math::quadrature::gauss<double, Points>;
  for (std::size_t i = 0; i < Rule::abscissa().size(); ++i) {
    const double x = Rule::abscissa()[i], weight = Rule::weights()[i] / 2;
    visit((1 + x) / 2, weight);
    if (x != 0) visit((1 - x) / 2, weight);
  }
}

}  // namespace

double swept_area(const Piece& piece, Point origin) {
  const Point chord = piece.end() - piece.start();
  double area = cross(piece.start() - origin, chord) / 2;
  if (piece.kind == Piece::Kind::Arc) {
    const double sweep = piece.sweep, sine = std::sin(sweep / 2);
    area += dot(chord, chord) *
            (std::abs(sweep) < kFlatSweep ? sweep / 12 : (sweep - std::sin(sweep)) / (8 * sine * sine));
  } else if (piece.kind == Piece::Kind::Bezier) {
    const auto add = [&](double t, double weight) {
      // For the curve N / W, the cross product with its derivative is that of N and N' over W^2.
      const auto [above, below] = piece.blends<2>(piece.start(), t);
      const double w = below[0] + (below[1] - below[0]) * t;
      area += weight * static_cast<double>(piece.degree()) * cross(above[0], above[1]) / (2 * w * w);
    };
    if (piece.degree() < 10)
      for_gauss_points<10>(add);
    else
      for_gauss_points<25>(add);
  }
  return area;
}

double area_of(const Path& path) {
  double area = 0;
  for (const Piece& piece : path.pieces) area += swept_area(piece, path.pieces.front().start());
  return area;
}

EdgeLimits edge_limits(const std::vector<Path>& paths, double shortest) {
  Box box;
  double area = 0;
  for (const Path& path : paths) {
    for (const Piece& piece : path.pieces) box.add(piece.box());
    area += area_of(path);
  }
  const double size = box.diagonal();
  return {kAreaShare * std::max(std::abs(area), kLeastFill * size * size), size / 2, shortest};
}

AreaMiss area_miss(const std::function<Motion(double)>& curve, Point start, Point end, double area,
                   GaussRule rule) {
  AreaMiss miss{-area, start - end, (end - start) * (start - end) / 2.0};
  const auto add = [&](double t, double weight) {
    const Motion motion = curve(t);
    miss.way += motion.velocity * weight;
    miss.square += (motion.point - start) * motion.velocity * weight;
    miss.area += cross(motion.point - start, motion.velocity) * weight / 2;
  };
  if (rule == GaussRule::SweptFace)
    for_gauss_points<18>(add);
  else
    for_gauss_points<61>(add);
  return miss;
}

}  // namespace occt_ph::detail
