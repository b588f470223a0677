#include <occt_ph/nurbs/space_curve.h>

#include <occt_ph/nurbs/procedural.h>

namespace occt_ph::detail {
namespace {

double span_distance(const BezierSpan& span, Vec3 p) {
  Poly<Vec3> numerator;
  for (std::size_t k = 0; k < span.poles.size(); ++k)
    numerator.push_back((span.poles[k] - p) * (span.weights.empty() ? 1 : span.weights[k]));
  const Poly<Vec3> heading = heading_of(numerator, span.weights);
  double least = std::min(length(span.poles.front() - p), length(span.poles.back() - p));
  for (const double t : sign_changes(product(numerator, heading, [](Vec3 a, Vec3 b) { return dot(a, b); })))
    least = std::min(least, length(span.at(t) - p));
  return least;
}

}  // namespace

Nurbs as_nurbs(const Edge& edge) {
  if (const auto* line = std::get_if<Line>(&edge)) return bezier({line->start, line->end});
  if (const auto* arc = std::get_if<Arc>(&edge))
    return ellipse_arc(arc->center, arc->start - arc->center,
                       cross(unit(arc->axis), arc->start - arc->center), 0, arc->angle);
  return std::get<Nurbs>(edge);
}

Spans spans_of(const Edges& edges) {
  Spans spans;
  for (const Edge& edge : edges)
    for (BezierSpan& span : bezier_spans(as_nurbs(edge))) spans.push_back(std::move(span));
  return spans;
}

SpaceCurve::SpaceCurve(const Edges& edges) : spans_(spans_of(edges)) {
  std::vector<Vec3> poles;
  for (const BezierSpan& span : spans_) poles.insert(poles.end(), span.poles.begin(), span.poles.end());
  view_ = fit_plane(poles, {}, 1e-9);
  std::vector<Box> boxes(spans_.size());
  sizes_.resize(spans_.size());
  for (std::size_t i = 0; i < spans_.size(); ++i) {
    for (const Vec3 pole : spans_[i].poles) boxes[i].add(view_.project(pole));
    for (std::size_t k = 1; k < spans_[i].poles.size(); ++k)
      sizes_[i] += length(spans_[i].poles[k] - spans_[i].poles[k - 1]);
  }
  tree_ = BoxTree(boxes);
}

double SpaceCurve::distance(Vec3 p) const {
  double reach = kInfinity;
  tree_.search_near(view_.project(p), reach, [&](int index) {
    if (length(spans_[index].poles.front() - p) - sizes_[index] < reach)
      reach = std::min(reach, span_distance(spans_[index], p));
  });
  return reach;
}

double SpaceCurve::farthest_of(const std::vector<Vec3>& points) const {
  double most = 0;
  for (const Vec3 p : points) most = std::max(most, distance(p));
  return most;
}

}  // namespace occt_ph::detail
