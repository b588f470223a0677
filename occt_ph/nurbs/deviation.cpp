#include <occt_ph/nurbs/deviation.h>

#include <occt_ph/math/vec3.h>
#include <occt_ph/support/watch.h>

#include <Eigen/Core>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

namespace occt_ph::detail {
namespace {

/// The squared cosine at which a foot is good enough: its distance is then right to half of that.
constexpr double kSquareEnough = 1e-4;
/// The degree of the map from one curve's parameter to the other's.
constexpr std::size_t kMapDegree = 7;
constexpr std::size_t kBlock = 8;  // samples that are evaluated together
constexpr std::size_t kNodeTables = 10;
/// Splitting only tightens a bound, so it may stop at any point.
constexpr int kMaxDepth = 40, kMaxSplits = 500;
/// Of the tolerance. A smaller bound is not worth tightening.
constexpr double kNegligible = 0.02;

using Block = Eigen::Array<double, kBlock, 1>;

/// Chebyshev's kBlock 2^table nodes on [0, 1].
const std::vector<Block>& chebyshev_nodes(std::size_t table) {
  static const auto tables = [] {
    std::array<std::vector<Block>, kNodeTables> all;
    for (std::size_t i = 0; i < kNodeTables; ++i) {
      all[i].resize(std::size_t{1} << i);
      for (std::size_t j = 0; j < kBlock << i; ++j)
        all[i][j / kBlock].data()[j % kBlock] =
            (1 - std::cos(kPi * (static_cast<double>(j) + 0.5) / static_cast<double>(kBlock << i))) / 2;
    }
    return all;
  }();
  return tables[table];
}

/// The places through which the map is laid, and the Lagrange polynomial of each.
struct MapBasis {
  std::array<double, kMapDegree + 1> nodes{};
  std::array<Poly<double>, kMapDegree + 1> lagrange;

  MapBasis() {
    for (std::size_t i = 0; i <= kMapDegree; ++i)
      nodes[i] = (1 - std::cos(kPi * static_cast<double>(i) / kMapDegree)) / 2;
    for (std::size_t i = 0; i <= kMapDegree; ++i) {
      lagrange[i] = {1};
      for (const double other : nodes)
        if (other != nodes[i])
          lagrange[i] = product(lagrange[i],
                                Poly<double>{-other / (nodes[i] - other), (1 - other) / (nodes[i] - other)});
    }
  }
};

/// A polynomial that is evaluated a block at a time. Its terms hold their binomials.
class BlockPoly {
 public:
  template <class C, class Get>
  BlockPoly(const C& c, Get get) {
    for (std::size_t k = 0; k < c.size(); ++k) terms_.push_back(get(c[k]) * binomials(c.size() - 1)[k]);
  }

  bool is_zero() const {
    return std::all_of(terms_.begin(), terms_.end(), [](double term) { return term == 0; });
  }

  Block operator()(const Block& t) const {
    const Block rest = 1 - t;
    Block sum = Block::Constant(terms_[0]), power = t;
    for (std::size_t k = 1; k < terms_.size(); ++k, power *= t) sum = sum * rest + terms_[k] * power;
    return sum;
  }

 private:
  Poly<double> terms_;
};

constexpr auto kItself = [](double value) { return value; };

struct Range {
  double from, to;
  double at(double share) const { return from + (to - from) * share; }
};

struct Foot {
  double t, distance;
};

/// A span as numerator / denominator, seen from a near origin.
class Quotient {
 public:
  Quotient(const BezierSpan& span, Vec3 origin)
      : numerator_(span.numerator(origin)),
        denominator_(span.denominator()),
        channels_{{{numerator_, std::mem_fn(&Vec3::x)},
                   {numerator_, std::mem_fn(&Vec3::y)},
                   {numerator_, std::mem_fn(&Vec3::z)},
                   {denominator_, kItself}}} {}

  std::size_t degree() const { return numerator_.size() - 1; }
  bool is_rational() const { return denominator_.size() > 1; }
  /// The numerator's x, y and z, and then the denominator.
  const BlockPoly& channel(std::size_t index) const { return channels_[index]; }

  Vec3 at(double t) const { return evaluate(numerator_, t) * (1 / evaluate(denominator_, t)); }

  double rough_length(Range range) const {
    const Vec3 middle = at(range.at(0.5));
    return length(middle - at(range.from)) + length(at(range.to) - middle);
  }

  /// Gauss-Newton steps downhill from `t`. A poor foot makes a bound loose, never wrong.
  Foot foot(Vec3 p, Range range, double t) const {
    Foot best{t, kInfinity};
    for (int step = 0; step < 16; ++step) {
      const auto [point, velocity] = motion(t);
      const double squared = dot(p - point, p - point), along = dot(p - point, velocity),
                   pace = dot(velocity, velocity);
      if (squared >= best.distance) {
        t = (t + best.t) / 2;
        continue;
      }
      best = {t, squared};
      t = pace > 0 ? std::clamp(t + along / pace, range.from, range.to) : t + (range.at(0.5) - t) / 16;
      if (t == best.t || (pace > 0 && along * along <= kSquareEnough * squared * pace)) break;
    }
    return {best.t, std::sqrt(best.distance)};
  }

  Foot nearest_foot(Vec3 p, Range range) const {
    Foot best{range.from, kInfinity};
    for (std::size_t i = 0; i <= 4; ++i)
      if (const Foot found = foot(p, range, range.at(static_cast<double>(i) / 4));
          found.distance < best.distance)
        best = found;
    return best;
  }

 private:
  std::pair<Vec3, Vec3> motion(double t) const {
    const auto n = static_cast<double>(degree());
    const Vec3 a = evaluate(numerator_.data(), degree() - 1, t),
               b = evaluate(&numerator_[1], degree() - 1, t);
    if (!is_rational()) return {a + (b - a) * t, (b - a) * n};
    const double u = evaluate(denominator_.data(), degree() - 1, t),
                 v = evaluate(&denominator_[1], degree() - 1, t), inverse = 1 / (u + (v - u) * t);
    const Vec3 point = (a + (b - a) * t) * inverse;
    return {point, (b - a - point * (v - u)) * (n * inverse)};
  }

  Poly<Vec3> numerator_;
  Poly<double> denominator_;
  std::array<BlockPoly, 4> channels_;
};

/// Bounds the distance between stretches of one span of each curve.
class PairProver {
 public:
  PairProver(const Quotient& source, const Quotient& fit, const DeviationGoal& goal, double& witnessed)
      : source_(source), fit_(fit), goal_(goal), witnessed_(witnessed) {
    rational_ = source.is_rational() || fit.is_rational();
    const std::size_t mapped = kMapDegree * fit.degree(),
                      degree = rational_ ? source.degree() + mapped : std::max(source.degree(), mapped);
    // Ehlich and Zeller (1964): on [0, 1] a polynomial of this degree is at most 1 + excess times its largest
    // value at the nodes.
    const auto angle = [&] {
      return kPi * static_cast<double>(degree) / static_cast<double>(2 * kBlock << table_);
    };
    while (table_ + 1 < kNodeTables && angle() * angle() > 1.4 * goal.looseness) ++table_;
    excess_ = 1 / std::cos(angle()) - 1;
  }

  double bound(Range a, Range b, int depth = 0) {
    const Map map = map_through_feet(a, b);
    const auto [proved, worst_share] = bound_under(map, a);
    const auto is_tight = [&, proved = proved] {
      return proved <= std::max(kNegligible * goal_.tolerance, (1 + goal_.looseness) * witnessed_);
    };
    if (!is_tight()) witness(fit_, source_.at(a.at(worst_share)), b, evaluate(map, worst_share));
    const bool is_far_off = witnessed_ > 2 * goal_.tolerance && proved < 3 * witnessed_;
    if (is_tight() || is_far_off || depth == kMaxDepth || ++splits_ > kMaxSplits) return proved;

    // Halving the longer of the two also closes in on a place where the feet jump.
    double s = a.at(0.5), t = b.at(0.5);
    if (2 * source_.rough_length(a) >= fit_.rough_length(b))
      t = witness(fit_, source_.at(s), b, evaluate(map, 0.5));
    else
      s = witness(source_, fit_.at(t), a, s);
    const double head = bound({a.from, s}, {b.from, t}, depth + 1);
    return std::min(proved, std::max(head, bound({s, a.to}, {t, b.to}, depth + 1)));
  }

 private:
  using Map = std::array<double, kMapDegree + 1>;

  double witness(const Quotient& curve, Vec3 p, Range range, double guess) {
    Foot foot = curve.foot(p, range, guess);
    if (foot.distance > goal_.tolerance)
      if (const Foot nearest = curve.nearest_foot(p, range); nearest.distance < foot.distance) foot = nearest;
    witnessed_ = std::max(witnessed_, foot.distance);
    return foot.t;
  }

  // Its Bernstein coefficients are made to rise, so it takes [0, 1] onto the range without turning back.
  Map map_through_feet(Range a, Range b) const {
    static const MapBasis basis;
    Map map;
    map.fill(b.from);
    double t = b.from;
    for (std::size_t i = 1; i <= kMapDegree; ++i) {
      t += (b.to - t) * (basis.nodes[i] - basis.nodes[i - 1]) / (1 - basis.nodes[i - 1]);
      if (i < kMapDegree) t = fit_.foot(source_.at(a.at(basis.nodes[i])), b, t).t;
      for (std::size_t k = 1; k < kMapDegree; ++k) map[k] += (t - b.from) * basis.lagrange[i][k];
    }
    for (std::size_t k = 1; k < kMapDegree; ++k) map[k] = std::min(std::max(map[k - 1], map[k]), b.to);
    map.back() = b.to;
    return map;
  }

  // The difference of the curves is Q / P for polynomials Q and P. If it is at most r at the nodes, then in
  // any direction r P - Q lies in [0, 2 r max P] there, and so is at least -excess r max P everywhere.
  std::pair<double, double> bound_under(const Map& map, Range a) const {
    const BlockPoly mapped(map, kItself);
    const std::size_t axes = source_.channel(2).is_zero() && fit_.channel(2).is_zero() ? 2 : 3;
    double worst = 0, worst_share = 0, lightest = kInfinity, heaviest = 0;
    for (const Block& nodes : chebyshev_nodes(table_)) {
      const Block s = a.from + (a.to - a.from) * nodes, t = mapped(nodes);
      Block squares = Block::Zero();
      if (rational_) {
        const Block w = source_.channel(3)(s), v = fit_.channel(3)(t);
        for (std::size_t i = 0; i < axes; ++i)
          squares += (source_.channel(i)(s) * v - fit_.channel(i)(t) * w).square();
        squares /= (w * v).square();
        lightest = std::min(lightest, (w * v).minCoeff()), heaviest = std::max(heaviest, (w * v).maxCoeff());
      } else {
        for (std::size_t i = 0; i < axes; ++i)
          squares += (source_.channel(i)(s) - fit_.channel(i)(t)).square();
      }
      if (std::isnan(squares.sum())) return {kInfinity, 0.5};
      if (Eigen::Index peak = 0; squares.maxCoeff() > worst)
        worst = squares.maxCoeff(&peak), worst_share = nodes[peak];
    }
    if (!rational_) return {std::sqrt(worst) * (1 + excess_), worst_share};
    const double least = lightest - excess_ * (heaviest - lightest) / 2;
    return {least > 0 ? std::sqrt(worst) * (1 + excess_ * heaviest / least) : kInfinity, worst_share};
  }

  const Quotient &source_, &fit_;
  const DeviationGoal& goal_;
  double& witnessed_;  // the largest distance from a point to its foot: no bound will get below it
  bool rational_;
  std::size_t table_ = 0;
  double excess_;
  int splits_ = 0;
};

/// How far two spans go together, from `s` on the source and `t` on the fit.
struct Stride {
  double s, t, distance;
  bool ends_source;
};

// The span with less of its length left should end first, beside a point as far along the other. Only if that
// fails is the nearest point sought, which on a hairpin may be on the wrong leg.
Stride next_stride(const Quotient& source, double s, bool source_goes_on, const Quotient& fit, double t,
                   bool fit_goes_on, double tolerance) {
  const double of_source = source.rough_length({s, 1}), of_fit = fit.rough_length({t, 1});
  Stride best{1, 1, kInfinity, source_goes_on};
  for (const bool thorough : {false, true})
    for (const bool ends_source : {of_source <= of_fit, of_source > of_fit}) {
      if (!(ends_source ? source_goes_on : fit_goes_on)) continue;
      const Quotient& other = ends_source ? fit : source;
      const Range rest{ends_source ? t : s, 1};
      const Vec3 end = (ends_source ? source : fit).at(1);
      const double own = ends_source ? of_source : of_fit, longer = std::max(of_source, of_fit);
      const Foot foot = thorough ? other.nearest_foot(end, rest)
                                 : other.foot(end, rest, rest.at(own < longer ? own / longer : 1));
      if (foot.distance < best.distance)
        best = {ends_source ? 1 : foot.t, ends_source ? foot.t : 1, foot.distance, ends_source};
      if (best.distance <= tolerance && (foot.t < 1 || ends_source != (of_source <= of_fit))) return best;
    }
  return best;
}

/// The largest ratio of coefficients bounds the ratio of two polynomials, if the second's are all positive.
template <class T, class Size>
double ratio_bound(const Poly<T>& above, const Poly<double>& below, Size size) {
  const std::size_t degree = std::max(above.size(), below.size()) - 1;
  const Poly<T> top = elevated(above, degree);
  const Poly<double> bottom = elevated(below, degree);
  double most = 0;
  for (std::size_t k = 0; k <= degree; ++k) {
    if (!(bottom[k] > 0)) return kInfinity;
    most = std::max(most, size(top[k]) / bottom[k]);
  }
  return most;
}

/// Of the real part over the imaginary part. Halving brings the coefficients nearer to the values.
double peak_ratio(Poly<Point, 20>& c, double enough, int halvings) {
  const auto ratio = [](Point a) {
    return a.imag() > 0 && !std::isnan(a.real()) ? std::abs(a.real()) / a.imag() : kInfinity;
  };
  double most = 0;
  for (const Point value : c) most = std::max(most, ratio(value));
  if (most <= enough || halvings == 0 || most <= 1.02 * std::max(ratio(c.front()), ratio(c.back())))
    return most;
  Poly<Point, 20> head(c.size());
  for (std::size_t level = 0; level < c.size(); ++level) {
    head[level] = c[0];
    for (std::size_t k = 0; k + level + 1 < c.size(); ++k) c[k] = (c[k] + c[k + 1]) * 0.5;
  }
  const double first = peak_ratio(head, enough, halvings - 1);
  return std::max(first, peak_ratio(c, std::max(enough, first), halvings - 1));
}

/// The numerator in x and y, seen from the start of a circle that leaves along x, and the denominator in z.
using LocalSpan = Poly<Vec3>;

Vec3 local_pole(Point way, Point tangent, double weight) {
  return Vec3{dot(tangent, way), cross(tangent, way), 1} * weight;
}

// For a point at the distance e from the circle, y - k (x^2 + y^2) / 2 is e (1 - k e / 2).
double distance_bound(const LocalSpan& span, double curvature, double tolerance) {
  constexpr int kMaxHalvings = 4;
  auto power = product<20>(span, span, [&](const Vec3& a, const Vec3& b) {
    return Point(a.y * b.z - curvature / 2 * (a.x * b.x + a.y * b.y), a.z * b.z);
  });
  const double bend = std::abs(curvature),
               most = peak_ratio(power, tolerance * std::max(0.5, 1 - bend * tolerance / 2), kMaxHalvings),
               room = 1 - 2 * bend * most;
  return room > 0 ? 2 * most / (1 + std::sqrt(room)) : kInfinity;
}

constexpr auto kLength = [](Vec3 a) { return length(a); };
constexpr auto kMagnitude = [](double a) { return std::abs(a); };

}  // namespace

double deviation_bound(const Spans& source, const Spans& fit, const DeviationGoal& goal,
                       std::vector<double>* by_span) {
  if (by_span != nullptr) by_span->assign(fit.size(), 0);
  double most = 0, witnessed = 0, s = 0, t = 0;
  for (std::size_t i = 0, j = 0; i < source.size() && j < fit.size();) {
    tick();
    const Quotient a(source[i], source[i].poles.front()), b(fit[j], source[i].poles.front());
    const Stride stride = next_stride(a, s, i + 1 < source.size(), b, t, j + 1 < fit.size(), goal.tolerance);
    const double bound = PairProver(a, b, goal, witnessed).bound({s, stride.s}, {t, stride.t});
    most = std::max(most, bound);
    if (by_span != nullptr) (*by_span)[j] = std::max((*by_span)[j], bound);
    if (stride.ends_source) {
      ++i, s = 0, t = stride.t;
    } else {
      ++j, s = stride.s, t = 0;
      if (by_span != nullptr) witnessed = 0;
    }
  }
  return most;
}

Spans starting_near(const Spans& ring, Vec3 p) {
  std::size_t first = 0;
  Foot best{0, kInfinity};
  for (std::size_t i = 0; i < ring.size(); ++i)
    if (const Foot foot = Quotient(ring[i], p).nearest_foot({}, {0, 1}); foot.distance < best.distance)
      first = i, best = foot;
  Spans result(ring.size());
  std::rotate_copy(ring.begin(), ring.begin() + static_cast<long>(first), ring.end(), result.begin());
  result.front() = ring[first].part(best.t, 1);
  result.push_back(ring[first].part(0, best.t));
  return result;
}

double circle_deviation_bound(const BezierSpan& span, Point start, Point tangent, double curvature) {
  LocalSpan local;
  for (std::size_t k = 0; k < span.poles.size(); ++k)
    local.push_back(local_pole(Point(span.poles[k].x, span.poles[k].y) - start, tangent, span.weight(k)));
  return distance_bound(local, curvature, kInfinity);
}

// The curve's direction lies between those of the legs of its control polygon.
double arc_deviation_bound(const Bezier<Point>& span, double from, double to, const ArcEnds& arc,
                           double tolerance) {
  constexpr double kLeastCotangent = 0.58;  // of 60 degrees
  LocalSpan local(span.poles.size());
  for (std::size_t k = 0; k < local.size(); ++k)
    local[k] = local_pole(span.poles[k] - arc.start, arc.first_tangent, span.weight(k));
  restrict_to(local, from, to);
  const Point back = arc.first_tangent * std::conj(arc.last_tangent);
  for (std::size_t k = 1; k < local.size(); ++k) {
    const Vec3 scaled = local[k] * local[k - 1].z - local[k - 1] * local[k].z;
    const Point leg(scaled.x, scaled.y);
    for (const Point seen : {leg, leg * back})
      if (!(seen.real() >= kLeastCotangent * std::abs(seen.imag()))) return kInfinity;
  }
  return distance_bound(local, arc.curvature, tolerance);
}

// The way R from the basis to the fit should be d along the side H. It is off that line by |R x H| / |H|, and
// then |R|^2 - d^2 says how far it is off along it.
double offset_deviation_bound(const BezierSpan& basis, double distance, Vec3 direction,
                              const BezierSpan& fit) {
  const Poly<Vec3> c = basis.numerator(basis.poles.front());
  const Poly<double> w = basis.denominator();
  const Poly<Vec3> way = add_scaled(product(fit.numerator(basis.poles.front()), w), c, -1),
                   side = product(basis.heading(), Poly<Vec3>{direction}, kCross);
  const double crude = ratio_bound(way, w, kLength) + std::abs(distance);
  const Poly<double> agreement = product(way, side, kDot);
  if (std::any_of(agreement.begin(), agreement.end(), [&](double value) { return !(value * distance > 0); }))
    return crude;

  const Poly<double> side_size = product(side, Poly<Vec3>{unit(evaluate(side, 0.5))}, kDot),
                     squared = product(w, w);
  const double across = ratio_bound(product(way, side, kCross), product(side_size, w), kLength),
               excess = ratio_bound(add_scaled(product(way, way, kDot), squared, -distance * distance),
                                    squared, kMagnitude);
  return std::min(crude, std::hypot(across, (excess + across * across) / std::abs(distance)));
}

}  // namespace occt_ph::detail
