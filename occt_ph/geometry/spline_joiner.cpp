// A joint can lose one knot when the curve is C1 there in homogeneous form: the velocity and the logarithmic
// slope of the weight must both carry over. A span's length in parameter, and scaling its weights by rho^k, are the
// two freedoms for that, and neither changes its shape. So the first span's rho fixes all others.
#include <occt_ph/geometry/spline_joiner.h>

namespace occt_ph::detail {
namespace {

// A new edge begins before the weights, or the spans' mean speeds, differ by more than this.
constexpr double kMaxWeightRatio = 1e3;
constexpr double kMaxSpeedRatio = 1e3;
constexpr std::size_t kMaxSpans = 256;
constexpr int kMaxHalvings = 4;

struct Span {
  Piece piece;
  double size, area;  // the area is swept about the first piece's start
  double first_leg, last_leg;
  double first_ratio, last_ratio, growth;  // second over first weight, last but one over last, last over first
};

Span to_span(Piece piece, std::size_t degree, Point origin) {
  const double area = swept_area(piece, origin), size = piece.length_bound();
  if (piece.degree() < degree) {
    const Point start = piece.start(), end = piece.end();
    const Poly<Point> poles = elevated(piece.weighted_poles(start), degree);
    const Poly<double> weights = piece.weights.empty() ? Poly<double>(degree + 1, 1.0) : elevated(piece.weights, degree);
    if (!piece.weights.empty()) piece.weights.assign(weights.begin(), weights.end());
    piece.poles.resize(degree + 1);
    for (std::size_t k = 0; k < degree; ++k) piece.poles[k] = start + poles[k] / weights[k];
    piece.poles.back() = end;
  }
  const auto weight = [&](std::size_t k) { return piece.weights.empty() ? 1 : piece.weights[k]; };
  const double first_leg = length(piece.poles[1] - piece.start()), last_leg = length(piece.end() - piece.poles[degree - 1]);
  const double first_ratio = weight(1) / weight(0), last_ratio = weight(degree - 1) / weight(degree), growth = weight(degree) / weight(0);
  return {std::move(piece), size, area, first_leg, last_leg, first_ratio, last_ratio, growth};
}

/// The parameters of consecutive spans as one B-spline.
struct Plan {
  std::vector<double> rhos, knots;
  double last_weight = 1;  ///< The first is 1. Infinite if a weight would be negative.
  bool sound = false;  ///< OCCT can hold it.
  bool tame = false;
};

class Joiner {
 public:
  Joiner(std::vector<Piece> pieces, const Plane& plane, const EdgeLimits& limits) : plane_(plane), limits_(limits), origin_(pieces.front().start()) {
    for (const Piece& piece : pieces) {
      degree_ = std::max(degree_, piece.degree());
      rational_ = rational_ || !piece.weights.empty();
    }
    spans_.reserve(pieces.size());
    for (Piece& piece : pieces) spans_.push_back(to_span(std::move(piece), degree_, origin_));
  }

  std::vector<Nurbs> run(int halvings = 0) const {
    std::vector<Nurbs> curves;
    for (std::size_t first = 0; first < spans_.size();) {
      auto [count, plan] = longest_edge(first);
      if (count > 1 || halvings == kMaxHalvings || measures_well(first, plan)) {
        curves.push_back(build(first, plan));
      } else {
        for (const double from : {0.0, 0.5})
          for (Nurbs& curve : Joiner({spans_[first].piece.part(from, from + 0.5)}, plane_, limits_).run(halvings + 1))
            curves.push_back(std::move(curve));
      }
      first += count;
    }
    return curves;
  }

 private:
  // Whether an edge passes is not monotone in its length, but nearly: bisection finds a long one that does.
  std::pair<std::size_t, Plan> longest_edge(std::size_t first) const {
    std::size_t good = 1, bad = std::min(kMaxSpans, spans_.size() - first) + 1;
    // OCCT's STEP reader makes a closed B-spline periodic, which bends it where the end weights differ.
    if (spans_[first].piece.start() == spans_[first + bad - 2].piece.end()) bad = bad / 2 + 1;
    Plan best = plan_with(first, 1, 1);
    for (std::size_t count = bad - 1; count > good; count = (good + bad) / 2) {
      Plan plan = level_plan(first, count);
      if (plan.tame && measures_well(first, plan)) {
        good = count;
        best = std::move(plan);
      } else {
        bad = count;
      }
    }
    // Tameness gives way rather than leave a sliver, here or at the end.
    const std::size_t rest = spans_.size() - first - good;
    if (rest > 0 && good > 2 && is_sliver(first + good, rest))
      if (Plan shorter = level_plan(first, good - 1); shorter.sound) return {good - 1, std::move(shorter)};
    for (std::size_t count = good + 1; first + count <= spans_.size(); ++count) {
      if (!is_sliver(first, good) && !is_sliver(first + good, spans_.size() - first - good)) break;
      Plan plan = level_plan(first, count);
      if (!plan.sound) break;
      good = count;
      best = std::move(plan);
    }
    return {good, std::move(best)};
  }

  bool is_sliver(std::size_t first, std::size_t count) const {
    double size = 0;
    for (std::size_t i = first; i < first + count && size < limits_.shortest; ++i) size += spans_[i].size;
    return size < limits_.shortest;
  }

  Plan plan_with(std::size_t first, std::size_t count, double rho) const {
    Plan plan{{}, {0}};
    plan.rhos.reserve(count);
    plan.knots.reserve(count + 1);
    double speed = 0, weight_slope = 0;  // at the last joint; the slope is of log(weight) by arc length
    double lightest = 1, heaviest = 1, slowest = 1, fastest = 1;
    for (std::size_t i = 0; i < count; ++i) {
      const Span& span = spans_[first + i];
      const double room = 1 - weight_slope * span.first_leg;
      if (room <= 0) return {{}, {}, kInfinity};
      if (i > 0) rho = 1 / (room * span.first_ratio);
      const double range = i == 0 ? span.size : span.first_ratio * rho * span.first_leg / speed, last_ratio = span.last_ratio / rho;
      speed = last_ratio * span.last_leg / range;
      weight_slope = (1 - last_ratio) / (last_ratio * span.last_leg);
      plan.rhos.push_back(rho);
      plan.knots.push_back(plan.knots.back() + range);
      plan.last_weight *= span.growth;
      for (std::size_t k = 0; k < degree_; ++k) plan.last_weight *= rho;
      lightest = std::min(lightest, plan.last_weight), heaviest = std::max(heaviest, plan.last_weight);
      slowest = std::min(slowest, span.size / range), fastest = std::max(fastest, span.size / range);
    }
    const auto too_close = [&](double a, double b) { return !(b - a > 1e-11 * plan.knots.back()); };
    plan.sound = heaviest <= kMaxWeightRatio * kMaxWeightRatio * lightest && std::adjacent_find(plan.knots.begin(), plan.knots.end(), too_close) == plan.knots.end();
    plan.tame = plan.sound && heaviest <= kMaxWeightRatio * lightest && fastest <= kMaxSpeedRatio * slowest;
    return plan;
  }

  /// The plan whose last weight is about 1 again. That weight grows with the first rho.
  Plan level_plan(std::size_t first, std::size_t count) const {
    if (!rational_) return plan_with(first, count, 1);
    double low = 0.25, high = 4, rho = 1;
    for (int step = 0;; ++step) {
      Plan plan = plan_with(first, count, rho);
      if (step == 20 || (plan.last_weight > 0.5 && plan.last_weight < 2)) return plan;
      (plan.last_weight < 1 ? low : high) = rho;
      rho = std::sqrt(low * high);
    }
  }

  bool measures_well(std::size_t first, const Plan& plan) const {
    const std::size_t count = plan.rhos.size();
    const auto curve = [&](double share) {
      const double u = share * plan.knots.back();
      const std::size_t i = std::upper_bound(plan.knots.begin(), plan.knots.end(), u) - plan.knots.begin() - 1;
      const double range = plan.knots[i + 1] - plan.knots[i], s = (u - plan.knots[i]) / range, sum = 1 - s + plan.rhos[i] * s;
      const Frame frame = spans_[first + i].piece.frame(plan.rhos[i] * s / sum);
      return Motion{frame.point, frame.tangent * (frame.speed * plan.rhos[i] * plan.knots.back() / (sum * sum * range))};
    };
    const Point start = spans_[first].piece.start(), end = spans_[first + count - 1].piece.end();
    double area = -cross(start - origin_, end - origin_) / 2;
    for (std::size_t i = 0; i < count; ++i) area += spans_[first + i].area;
    return occt_measures_well(curve, start, end, area, limits_);
  }

  Nurbs build(std::size_t first, const Plan& plan) const {
    const std::size_t count = plan.rhos.size();
    const auto degree = static_cast<int>(degree_);
    Nurbs curve{degree, {}, {}, plan.knots, std::vector<int>(count + 1, degree - 1)};
    curve.multiplicities.front() = curve.multiplicities.back() = degree + 1;
    curve.poles.reserve(count * degree_ + 1);
    double joint_weight = 1;
    for (std::size_t i = 0; i < count; ++i) {
      const Piece& piece = spans_[first + i].piece;
      double scale = joint_weight / (piece.weights.empty() ? 1 : piece.weights[0]);
      for (std::size_t k = 0; k <= degree_; ++k, scale *= plan.rhos[i]) {
        joint_weight = scale * (piece.weights.empty() ? 1 : piece.weights[k]);
        if ((k == 0 && i > 0) || (k == degree_ && i + 1 < count)) continue;
        curve.poles.push_back(plane_.lift(piece.poles[k]));
        if (rational_) curve.weights.push_back(joint_weight);
      }
    }
    return curve;
  }

  const Plane& plane_;
  EdgeLimits limits_;
  Point origin_;
  std::size_t degree_ = 0;
  bool rational_ = false;
  std::vector<Span> spans_;
};

}  // namespace

double kink(const Piece& before, const Piece& after) {
  const Point joint = before.end(), in = joint - before.poles[before.degree() - 1], out = after.poles[1] - joint;
  if (dot(in, out) <= 0 || std::abs(cross(in, out)) > 1e-3 * dot(in, out)) return kInfinity;
  return std::abs(cross(in, out)) / length(in + out) + length(after.start() - joint);
}

std::vector<Nurbs> join_smoothly(std::vector<Piece> pieces, const Plane& plane, const EdgeLimits& limits) {
  if (pieces.size() == 1 && pieces.front().start() == pieces.front().end()) pieces = {pieces.front().part(0, 0.5), pieces.front().part(0.5, 1)};
  return Joiner(std::move(pieces), plane, limits).run();
}

}  // namespace occt_ph::detail
