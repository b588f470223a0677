// Internal. Checking edges in space, and taking B-splines apart into Bezier spans.
#pragma once

#include <occt_ph/geometry/shape.h>
#include <occt_ph/math/bezier.h>

namespace occt_ph::detail {

constexpr int kMaxDegree = 25;

/// Throws Error unless the edge is well formed and finite.
void validate(const Edge& edge);
void validate(const Nurbs& curve);

template <class Visit>
void for_each_edge(const Shape& shape, Visit&& visit) {
  const auto visit_wires = [&](const std::vector<Wire>& wires) {
    for (const Wire& wire : wires)
      for (const Edge& edge : wire.edges) visit(edge);
  };
  for (const Face& face : shape.faces) visit_wires(face.wires);
  visit_wires(shape.wires);
  for (const Edge& edge : shape.edges) visit(edge);
}

/// With the range that it has in its B-spline.
struct BezierSpan : Bezier<Vec3> {
  double first = 0, last = 0;

  BezierSpan part(double from, double to) const;
};

using Spans = std::vector<BezierSpan>;

/// Of a valid curve.
Spans bezier_spans(const Nurbs& curve);
/// The curve of consecutive spans of one degree, with knots of full multiplicity.
Nurbs from_spans(const std::vector<BezierSpan>& spans);

/// The arc's point after it has turned by `angle`.
Vec3 point_on(const Arc& arc, double angle);

/// Adds points that reach as far from any plane as the edge does: ends, poles, or a polygon around an arc.
void add_hull_points(const Edge& edge, std::vector<Vec3>& points);

/// Points along the edge from its start to its end, enough to estimate its length and tell it from another.
std::vector<Vec3> rough_polyline(const Edge& edge);

}  // namespace occt_ph::detail
