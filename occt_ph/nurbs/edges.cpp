#include <occt_ph/nurbs/edges.h>

#include <occt_ph/geometry/error.h>
#include <occt_ph/math/epsilons.h>
#include <occt_ph/math/point.h>
#include <occt_ph/math/vec3.h>
#include <occt_ph/nurbs/bspline.h>

#include <functional>
#include <numeric>

namespace occt_ph::detail {
namespace {

void require(bool holds, const char* sentence) {
  if (!holds) throw Error(ErrorCode::InvalidGeometry, sentence);
}

void require_finite(bool holds) {
  require(holds, "An edge has a coordinate that is not a finite number (NaN or infinity).");
}

}  // namespace

void validate(const Nurbs& curve) {
  require(curve.degree >= 1 && curve.degree <= kMaxDegree, "A B-spline's degree must be from 1 to 25.");
  require_finite(std::all_of(curve.poles.begin(), curve.poles.end(), is_finite));
  require(curve.weights.empty() || curve.weights.size() == curve.poles.size(),
          "A B-spline needs one weight for each pole, or none.");
  for (const double weight : curve.weights)
    require(std::isfinite(weight) && weight > 0, "A B-spline has a weight that is not a positive number.");
  require(curve.knots.size() >= 2 && curve.knots.size() == curve.multiplicities.size(),
          "A B-spline needs two knots or more, each with a multiplicity.");
  long total = 0;
  for (std::size_t i = 0; i < curve.knots.size(); ++i) {
    require(std::isfinite(curve.knots[i]) && (i == 0 || curve.knots[i - 1] < curve.knots[i]),
            "A B-spline's knots must be finite and increase.");
    const bool free_end = !curve.periodic && (i == 0 || i + 1 == curve.knots.size());
    require(curve.multiplicities[i] >= 1 && curve.multiplicities[i] <= curve.degree + (free_end ? 1 : 0),
            "A B-spline has a knot whose multiplicity does not suit its degree.");
    total += curve.multiplicities[i];
  }
  const auto poles = static_cast<long>(curve.poles.size());
  require(curve.periodic ? poles >= 2 && curve.multiplicities.front() == curve.multiplicities.back() &&
                               poles == total - curve.multiplicities.back()
                         : poles > curve.degree && poles == total - curve.degree - 1,
          "A B-spline's count of poles does not match its knots and degree.");
  const BSpline expanded = BSpline::from(curve);
  require(expanded.first() < expanded.last(), "A B-spline's knots leave it no range.");
}

void validate(const Edge& edge) {
  if (const auto* line = std::get_if<Line>(&edge)) {
    require_finite(is_finite(line->start) && is_finite(line->end));
  } else if (const auto* arc = std::get_if<Arc>(&edge)) {
    require_finite(is_finite(arc->center) && is_finite(arc->axis) && is_finite(arc->start));
    require(arc->angle >= 0 && arc->angle <= 2 * kPi + kNegligibleAngle,
            "An arc's angle must be from 0 to 2 pi.");
    require(length(arc->axis) > 0, "An arc's axis is zero.");
    const Vec3 radius = arc->start - arc->center;
    require(
        std::abs(dot(unit(arc->axis), radius)) <= kNegligibleAngle * (length(radius) + length(arc->center)),
        "An arc's axis must be square to its radius.");
  } else {
    validate(std::get<Nurbs>(edge));
  }
}

BezierSpan BezierSpan::part(double from, double to) const {
  BezierSpan span{*this, first + (last - first) * from, first + (last - first) * to};
  span.cut_to(from, to);
  return span;
}

Spans bezier_spans(const Nurbs& curve) { return BSpline::from(curve).spans(); }

Nurbs from_spans(const std::vector<BezierSpan>& spans) {
  const int degree = static_cast<int>(spans.front().poles.size()) - 1;
  Nurbs curve{degree, {spans.front().poles.front()}, {1}, {spans.front().first}, {degree + 1}};
  for (const BezierSpan& span : spans) {
    const double shared = curve.weights.back();
    for (int k = 1; k <= degree; ++k) {
      curve.poles.push_back(span.poles[k]);
      curve.weights.push_back(span.weights.empty() ? shared : shared * span.weights[k] / span.weights[0]);
    }
    curve.knots.push_back(span.last);
    curve.multiplicities.push_back(degree);
  }
  ++curve.multiplicities.back();
  if (std::all_of(curve.weights.begin(), curve.weights.end(), [](double w) { return w == 1; }))
    curve.weights.clear();
  return curve;
}

Vec3 point_on(const Arc& arc, double angle) {
  // Measured from the start, so that a far centre costs no digits.
  const Vec3 radius = arc.start - arc.center;
  const Point half = angle == 0 ? 1 : std::polar(1.0, angle / 2);
  return arc.start + (cross(unit(arc.axis), radius) * half.real() - radius * half.imag()) * (2 * half.imag());
}

void add_hull_points(const Edge& edge, std::vector<Vec3>& points) {
  if (const auto* curve = std::get_if<Nurbs>(&edge)) {
    points.insert(points.end(), curve->poles.begin(), curve->poles.end());
    return;
  }
  points.push_back(start_point(edge));
  if (const auto* arc = std::get_if<Arc>(&edge)) {
    const int sides = 1 + static_cast<int>(arc->angle);
    const Point half_step = std::polar(1.0, arc->angle / (2 * sides));
    const Vec3 radius = arc->start - arc->center, ahead = cross(unit(arc->axis), radius);
    // The corners are where the tangents of the steps meet. All is measured from the start, as above.
    Point way;
    for (int i = 0; i < sides; ++i) {
      const Point tangent = left_of(1.0 + way),
                  corner = way + tangent * (half_step.imag() / half_step.real());
      points.push_back(arc->start + radius * corner.real() + ahead * corner.imag());
      way += tangent * half_step * (2 * half_step.imag());
    }
    return points.push_back(arc->start + radius * way.real() + ahead * way.imag());
  }
  points.push_back(end_point(edge));
}

std::vector<Vec3> rough_polyline(const Edge& edge) {
  constexpr int kSteps = 16;
  std::vector<Vec3> points{start_point(edge)};
  if (const auto* arc = std::get_if<Arc>(&edge)) {
    for (int i = 1; i <= kSteps; ++i) points.push_back(point_on(*arc, arc->angle * i / kSteps));
  } else if (const auto* curve = std::get_if<Nurbs>(&edge)) {
    for (const BezierSpan& span : bezier_spans(*curve))
      for (int i = 1; i <= kSteps; ++i) points.push_back(span.at(static_cast<double>(i) / kSteps));
  } else {
    points.push_back(end_point(edge));
  }
  return points;
}

}  // namespace occt_ph::detail
