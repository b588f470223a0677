#include <occt_ph/nurbs/space_curve.h>

#include <occt_ph/nurbs/procedural.h>
#include <occt_ph/support/budget.h>

namespace occt_ph::detail {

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
  view_ = fit_plane(poles, {}, kConfusion);
  std::vector<Box> boxes(spans_.size());
  sizes_.resize(spans_.size());
  for (std::size_t i = 0; i < spans_.size(); ++i) {
    for (const Vec3 pole : spans_[i].poles) boxes[i].add(view_.project(pole));
    sizes_[i] = spans_[i].length_bound();
  }
  tree_ = BoxTree(boxes);
}

double SpaceCurve::distance(Vec3 p) const {
  double reach = kInfinity;
  tree_.search_near(view_.project(p), reach, [&](int index) {
    if (length(spans_[index].poles.front() - p) - sizes_[index] < reach)
      reach = std::min(reach, length(spans_[index].at(spans_[index].nearest(p)) - p));
  });
  return reach;
}

double SpaceCurve::farthest_of(const std::vector<Vec3>& points) const {
  double most = 0;
  for (const Vec3 p : points) most = std::max(most, distance(p));
  return most;
}

}  // namespace occt_ph::detail
