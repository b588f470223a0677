#include "shapes.h"

#include <occt_ph/math/vec3.h>

namespace testing {

using namespace occt_ph;

Line line(Xy a, Xy b) { return {xyz(a), xyz(b)}; }

Arc arc(Xy center, Xy start, double turn) {
  return {xyz(center), {0, 0, turn > 0 ? 1.0 : -1.0}, xyz(start), std::abs(turn)};
}

Arc arc_between(Xy a, Xy b, double turn) {
  return arc((a + b) / 2.0 + (b - a) * Xy(0, 0.5 / std::tan(turn / 2)), a, turn);
}

Nurbs bezier(const std::vector<Xy>& poles, const std::vector<double>& weights) {
  Nurbs curve = uniform_spline(poles, static_cast<int>(poles.size()) - 1, false);
  curve.weights = weights;
  return curve;
}

Nurbs uniform_spline(const std::vector<Xy>& poles, int degree, bool periodic) {
  Nurbs curve{degree, {}, {}, {}, {}, periodic};
  for (const Xy pole : poles) curve.poles.push_back(xyz(pole));
  const int spans = static_cast<int>(poles.size()) - (periodic ? 0 : degree);
  for (int i = 0; i <= spans; ++i) {
    curve.knots.push_back(i);
    curve.multiplicities.push_back(!periodic && (i == 0 || i == spans) ? degree + 1 : 1);
  }
  return curve;
}

Wire polyline(const std::vector<Xy>& points) {
  Wire wire;
  for (std::size_t i = 0; i + 1 < points.size(); ++i) wire.edges.emplace_back(line(points[i], points[i + 1]));
  return wire;
}

Wire polygon(std::vector<Xy> points) {
  points.push_back(points.front());
  return {polyline(points).edges, true};
}

Wire rectangle(Xy low, Xy high) {
  return polygon({low, {high.real(), low.imag()}, high, {low.real(), high.imag()}});
}

Wire circle(Xy center, double radius) { return {{arc(center, center + radius, 2 * kPi)}, true}; }

Wire ellipse(double a, double b) {
  const double w = std::sqrt(0.5);
  return {{Nurbs{2,
                 {{a, 0, 0},
                  {a, b, 0},
                  {0, b, 0},
                  {-a, b, 0},
                  {-a, 0, 0},
                  {-a, -b, 0},
                  {0, -b, 0},
                  {a, -b, 0},
                  {a, 0, 0}},
                 {1, w, 1, w, 1, w, 1, w, 1},
                 {0, 1, 2, 3, 4},
                 {3, 2, 2, 2, 3}}},
          true};
}

Wire reversed_wire(Wire wire) {
  std::reverse(wire.edges.begin(), wire.edges.end());
  for (Edge& edge : wire.edges) edge = reversed(edge);
  return wire;
}

Shape face(std::vector<Wire> wires) { return {{{std::move(wires), {0, 0, 1}}}, {}, {}}; }

Shape faces(const std::vector<Wire>& outlines) {
  Shape shape;
  for (const Wire& outline : outlines) shape.faces.push_back({{outline}, {0, 0, 1}});
  return shape;
}

Shape wires(std::vector<Wire> all) { return {{}, std::move(all), {}}; }

Shape loose(std::vector<Edge> edges) { return {{}, {}, std::move(edges)}; }

Shape mapped(Shape shape, const std::function<Vec3(Vec3)>& map) {
  const auto direction = [&](Vec3 v) { return unit(map(v * 1e6) - map({})); };
  const auto map_edges = [&](std::vector<Edge>& edges) {
    for (Edge& edge : edges) {
      if (auto* straight = std::get_if<Line>(&edge)) *straight = {map(straight->start), map(straight->end)};
      if (auto* round = std::get_if<Arc>(&edge))
        *round = {map(round->center), direction(round->axis), map(round->start), round->angle};
      if (auto* curve = std::get_if<Nurbs>(&edge))
        for (Vec3& pole : curve->poles) pole = map(pole);
    }
  };
  for (Face& each : shape.faces) {
    each.normal = direction(each.normal);
    for (Wire& wire : each.wires) map_edges(wire.edges);
  }
  for (Wire& wire : shape.wires) map_edges(wire.edges);
  map_edges(shape.edges);
  return shape;
}

}  // namespace testing
