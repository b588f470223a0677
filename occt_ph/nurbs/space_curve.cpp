#include <occt_ph/nurbs/space_curve.h>

#include <occt_ph/nurbs/procedural.h>

#include <boost/math/tools/minima.hpp>

namespace occt_ph::detail {
namespace {

double span_distance(const BezierSpan& span, Vec3 p) {
  Poly<Vec3> numerator;
  for (std::size_t k = 0; k < span.poles.size(); ++k)
    numerator.push_back((span.poles[k] - p) * (span.weights.empty() ? 1 : span.weights[k]));
  Poly<Vec3> heading = derivative(numerator);
  if (!span.weights.empty())
    heading = add_scaled(product(heading, span.weights), product(numerator, derivative(span.weights)), -1);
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

SpaceCurve::SpaceCurve(const Edges& edges) {
  std::vector<Vec3> poles;
  for (const Edge& edge : edges)
    for (BezierSpan& span : bezier_spans(as_nurbs(edge))) {
      poles.insert(poles.end(), span.poles.begin(), span.poles.end());
      spans_.push_back(std::move(span));
    }
  view_ = fit_plane(poles, {}, 1e-9);
  std::vector<Box> boxes(spans_.size());
  sizes_.resize(spans_.size());
  for (std::size_t i = 0; i < spans_.size(); ++i) {
    for (const Vec3 pole : spans_[i].poles) boxes[i].add(view_.project(pole));
    for (std::size_t k = 1; k < spans_[i].poles.size(); ++k)
      sizes_[i] += length(spans_[i].poles[k] - spans_[i].poles[k - 1]);
    size_ += sizes_[i];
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

// Samples are as fine as the finer of the two curves, and each peak that could be the highest is climbed.
double SpaceCurve::farthest_from(const SpaceCurve& other) const {
  double most = 0;
  std::vector<double> found;
  for (std::size_t i = 0; i < spans_.size(); ++i) {
    const auto nearness = [&](double t) { return -other.distance(spans_[i].at(t)); };
    const double share = size_ > 0 ? sizes_[i] / size_ : 0;
    const std::size_t steps =
        2 * spans_[i].poles.size() +
        static_cast<std::size_t>(share * static_cast<double>(64 + 8 * other.spans_.size()));
    const double step = 1 / static_cast<double>(steps);
    found.resize(steps + 1);
    for (std::size_t j = 0; j <= steps; ++j)
      most = std::max(most, found[j] = -nearness(static_cast<double>(j) * step));
    for (std::size_t j = 0; j <= steps; ++j) {
      if (found[j] < 0.7 * most || found[j] < found[j == 0 ? 1 : j - 1] ||
          found[j] < found[j == steps ? j - 1 : j + 1])
        continue;
      const double t = static_cast<double>(j) * step;
      most = std::max(most, -boost::math::tools::brent_find_minima(nearness, std::max(0.0, t - step),
                                                                   std::min(1.0, t + step), 16)
                                 .second);
    }
  }
  return most;
}

double hausdorff_distance(const Edges& a, const Edges& b) {
  const SpaceCurve first(a), second(b);
  return std::max(first.farthest_from(second), second.farthest_from(first));
}

}  // namespace occt_ph::detail
