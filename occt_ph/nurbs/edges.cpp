#include <occt_ph/nurbs/edges.h>

#include <occt_ph/geometry/error.h>
#include <occt_ph/math/point.h>
#include <occt_ph/math/vec3.h>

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

/// The knots with their repeats. A periodic curve continues them, and its poles, in both directions.
class FlatKnots {
 public:
  explicit FlatKnots(const Nurbs& curve) : periodic_(curve.periodic) {
    const std::size_t count = curve.knots.size() - (periodic_ ? 1 : 0);
    for (std::size_t i = 0; i < count; ++i)
      knots_.insert(knots_.end(), curve.multiplicities[i], curve.knots[i]);
    period_ = curve.knots.back() - curve.knots.front();
    shift_ = periodic_ ? curve.degree + 1 - curve.multiplicities.front() : 0;
    first_ = (*this)[curve.degree];
    last_ = periodic_ ? curve.knots.back() : knots_[curve.poles.size()];
  }

  double operator[](long index) const {
    if (!periodic_) return knots_[index];
    const long place = index - shift_, turns = place >= 0 ? place / size() : -((size() - 1 - place) / size());
    return knots_[place - turns * size()] + static_cast<double>(turns) * period_;
  }

  /// The index of the last knot that is not above `parameter`.
  long locate(double parameter) const {
    const double turns = periodic_ ? std::floor((parameter - first_) / period_) : 0;
    const auto above = std::upper_bound(knots_.begin(), knots_.end(), parameter - turns * period_);
    return above - knots_.begin() - 1 + shift_ + static_cast<long>(turns) * size();
  }

  double first() const { return first_; }
  double last() const { return last_; }

 private:
  long size() const { return static_cast<long>(knots_.size()); }

  std::vector<double> knots_;
  bool periodic_;
  long shift_;
  double period_, first_, last_;
};

// De Boor's algorithm from each side turns the poles over one knot interval into those of a Bezier curve.
template <class C>
void clamp_to_span(C& c, const FlatKnots& knots, long span, double first, double last) {
  const long degree = static_cast<long>(c.size()) - 1;
  const auto blend = [](const auto& a, const auto& b, double t) { return t == 1 ? b : a + (b - a) * t; };
  for (long level = 1; level <= degree; ++level)
    for (long k = 0; k + level <= degree; ++k) {
      const double low = knots[span - degree + k + level], high = knots[span + k + 1];
      c[k] = blend(c[k], c[k + 1], (first - low) / (high - low));
    }
  for (long level = 1; level <= degree; ++level)
    for (long k = degree; k >= level; --k)
      c[k] = blend(c[k - 1], c[k], (last - first) / (knots[span + k - level + 1] - first));
}

BezierSpan extract_span(const Nurbs& curve, const FlatKnots& knots, long span, double first, double last) {
  BezierSpan result{first, last, {}, {}};
  const auto count = static_cast<long>(curve.poles.size());
  for (long i = span - curve.degree; i <= span; ++i) {
    const long wrapped = (i % count + count) % count;
    result.poles.push_back(curve.poles[wrapped]);
    if (!curve.weights.empty()) result.weights.push_back(curve.weights[wrapped]);
  }
  for (std::size_t k = 0; k < result.weights.size(); ++k)
    result.poles[k] = result.poles[k] * result.weights[k];
  clamp_to_span(result.poles, knots, span, first, last);
  clamp_to_span(result.weights, knots, span, first, last);
  for (std::size_t k = 0; k < result.weights.size(); ++k)
    result.poles[k] = result.poles[k] / result.weights[k];
  return result;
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
  const FlatKnots knots(curve);
  require(knots.first() < knots.last(), "A B-spline's knots leave it no range.");
}

void validate(const Edge& edge) {
  if (const auto* line = std::get_if<Line>(&edge)) {
    require_finite(is_finite(line->start) && is_finite(line->end));
  } else if (const auto* arc = std::get_if<Arc>(&edge)) {
    require_finite(is_finite(arc->center) && is_finite(arc->axis) && is_finite(arc->start));
    require(arc->angle >= 0 && arc->angle <= 2 * kPi + 1e-9, "An arc's angle must be from 0 to 2 pi.");
    require(length(arc->axis) > 0, "An arc's axis is zero.");
    const Vec3 radius = arc->start - arc->center;
    require(std::abs(dot(unit(arc->axis), radius)) <= 1e-9 * (length(radius) + length(arc->center)),
            "An arc's axis must be square to its radius.");
  } else {
    validate(std::get<Nurbs>(edge));
  }
}

Vec3 BezierSpan::at(double t) const {
  if (weights.empty()) return evaluate(poles, t);
  Poly<Vec3> weighted;
  for (std::size_t k = 0; k < poles.size(); ++k) weighted.push_back(poles[k] * weights[k]);
  return evaluate(weighted, t) / evaluate(weights, t);
}

BezierSpan BezierSpan::part(double from, double to) const {
  BezierSpan span{first + (last - first) * from, first + (last - first) * to, poles, weights};
  for (std::size_t k = 0; k < weights.size(); ++k) span.poles[k] = (poles[k] - poles[0]) * weights[k];
  restrict_to(span.poles, from, to);
  restrict_to(span.weights, from, to);
  for (std::size_t k = 0; k < weights.size(); ++k) span.poles[k] = poles[0] + span.poles[k] / span.weights[k];
  return span;
}

std::vector<BezierSpan> bezier_spans(const Nurbs& curve) {
  const FlatKnots knots(curve);
  return bezier_spans(curve, knots.first(), knots.last());
}

std::vector<BezierSpan> bezier_spans(const Nurbs& curve, double first, double last) {
  const FlatKnots knots(curve);
  const double whole = knots.last() - knots.first(), rounding = 1e-13 * (last - first);
  require(first < last && std::abs(first - knots.first()) < 1e6 * whole && last - first < 1e3 * whole,
          "An edge's parameter range is empty or far outside its curve.");
  const long lowest = curve.periodic ? std::numeric_limits<long>::min() : knots.locate(knots.first());
  const long highest = curve.periodic ? std::numeric_limits<long>::max()
                                      : knots.locate(std::nextafter(knots.last(), -kInfinity));
  std::vector<BezierSpan> spans;
  for (long span = std::clamp(knots.locate(first), lowest, highest); first < last; ++span) {
    const double end = span == highest || knots[span + 1] > last - rounding ? last : knots[span + 1];
    if (end - first <= rounding) continue;
    spans.push_back(extract_span(curve, knots, span, first, end));
    first = end;
  }
  return spans;
}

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
  const double half = std::sin(angle / 2);
  return arc.start + cross(unit(arc.axis), radius) * std::sin(angle) - radius * (2 * half * half);
}

void add_hull_points(const Edge& edge, std::vector<Vec3>& points) {
  if (const auto* curve = std::get_if<Nurbs>(&edge)) {
    points.insert(points.end(), curve->poles.begin(), curve->poles.end());
    return;
  }
  points.push_back(start_point(edge));
  if (const auto* arc = std::get_if<Arc>(&edge)) {
    const int sides = 1 + static_cast<int>(arc->angle);
    const double step = arc->angle / sides, bulge = 1 / std::cos(step / 2) - 1;
    for (int i = 0; i < sides; ++i) {
      const Vec3 middle = point_on(*arc, (i + 0.5) * step);
      points.push_back(middle + (middle - arc->center) * bulge);
    }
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
