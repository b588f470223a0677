#include <occt_ph/output/edge_plan.h>

#include <occt_ph/math/epsilons.h>

#include <Eigen/Cholesky>

namespace occt_ph::detail {
namespace {

/// Of the range. STEP's digits would merge closer knots.
constexpr double kClosestKnots = 1e-11;
constexpr double kMaxWeightRatio = 1e3;
constexpr double kMaxSpeedRatio = 1e3;

/// Tuning may make up for this many times the error allowed. What it hides comes back once the edge is cut.
constexpr double kMaxTunedExcess = 12;
constexpr std::size_t kMaxTunedSpans = 48;

/// The slope of log(weight) over a span that a quadratic factor can still level.
constexpr double kMaxWeightSlope = 1.5;

/// With its derivative by u.
Motion motion_by_ratio(const MeasuredPiece& span, double u) {
  Point above, above_slope;
  double below = 0, below_slope = 0;
  for (std::size_t k = span.above.size(); k-- > 0;) {
    above_slope = above_slope * u + above, above = above * u + span.above[k];
    below_slope = below_slope * u + below, below = below * u + span.below[k];
  }
  const double inverse = 1 / below;
  const Point way = above * inverse;
  return {span.piece.start() + way, (above_slope - way * below_slope) * inverse};
}

}  // namespace

MeasuredPiece measured_piece(Piece piece, std::size_t degree, bool rational, Point origin) {
  const double area = swept_area(piece, origin), size = piece.length_bound();
  if (rational) piece.weights.resize(piece.poles.size(), 1.0);
  if (piece.degree() < degree) {
    const Point end = piece.end();
    piece.transform([&](auto& c) { c = elevated(c, degree); });
    piece.poles.back() = end;
  }
  const double first_leg = length(piece.poles[1] - piece.start()),
               last_leg = length(piece.end() - piece.poles[degree - 1]);
  const double first_ratio = piece.weight(1) / piece.weight(0),
               last_ratio = piece.weight(degree - 1) / piece.weight(degree),
               growth = piece.weight(degree) / piece.weight(0);
  MeasuredPiece span{std::move(piece), size, area, first_leg, last_leg, first_ratio, last_ratio, growth};
  for (std::size_t k = 0; k <= degree; ++k) {
    span.below.push_back(binomials(degree)[k] * span.piece.weight(k));
    span.above.push_back((span.piece.poles[k] - span.piece.start()) * span.below.back());
  }
  return span;
}

EdgePlanner::EdgePlanner(const MeasuredPiece* spans, std::size_t count, Point origin,
                         const EdgeLimits& limits)
    : spans_(spans),
      count_(count),
      limits_(limits),
      area_(-cross(spans[0].piece.start() - origin, spans[count - 1].piece.end() - origin) / 2) {
  for (std::size_t i = 0; i < count; ++i) area_ += spans[i].area;
}

Plan EdgePlanner::from_rhos(std::vector<double> rhos, bool homogeneous) const {
  Plan plan{std::move(rhos), {0}, homogeneous};
  plan.knots.reserve(count_ + 1);
  const std::size_t degree = spans_[0].piece.degree();
  double speed = 0, lightest = 1, heaviest = 1, slowest = 1, fastest = 1, steepest = 0;
  for (std::size_t i = 0; i < count_; ++i) {
    const MeasuredPiece& span = spans_[i];
    const double first_ratio = span.first_ratio * plan.rhos[i], last_ratio = span.last_ratio / plan.rhos[i];
    const double range = i == 0 ? span.size : first_ratio * span.first_leg / speed;
    speed = last_ratio * span.last_leg / range;
    plan.knots.push_back(plan.knots.back() + range);
    plan.last_weight *= span.growth;
    for (std::size_t k = 0; k < degree; ++k) plan.last_weight *= plan.rhos[i];
    lightest = std::min(lightest, plan.last_weight), heaviest = std::max(heaviest, plan.last_weight);
    slowest = std::min(slowest, span.size / range), fastest = std::max(fastest, span.size / range);
    steepest = std::max(steepest, static_cast<double>(degree) * (std::max(first_ratio, last_ratio) - 1));
  }
  const auto too_close = [&](double a, double b) { return !(b - a > kClosestKnots * plan.knots.back()); };
  plan.sound = heaviest <= kMaxWeightRatio * kMaxWeightRatio * lightest &&
               (homogeneous || steepest <= kMaxWeightSlope) &&
               std::adjacent_find(plan.knots.begin(), plan.knots.end(), too_close) == plan.knots.end();
  plan.tame = plan.sound && heaviest <= kMaxWeightRatio * lightest && fastest <= kMaxSpeedRatio * slowest;
  return plan;
}

Plan EdgePlanner::from_first_rho(double rho) const {
  std::vector<double> rhos{rho};
  rhos.reserve(count_);
  for (std::size_t i = 1; i < count_; ++i) {
    const double last_ratio = spans_[i - 1].last_ratio / rhos.back();
    const double room = 1 - (1 - last_ratio) * spans_[i].first_leg / (last_ratio * spans_[i - 1].last_leg);
    if (!(room > 0)) return {{}, {}, true, kInfinity};
    rhos.push_back(1 / (room * spans_[i].first_ratio));
  }
  return from_rhos(std::move(rhos), true);
}

// OCCT closes a ring of edges by making it periodic, which bends it unless its end weights agree.
// The secant method finds the rho for that, since last_weight^(-1 / degree) is linear in 1 / rho.
Plan EdgePlanner::plain() const {
  if (spans_[0].piece.weights.empty()) return from_first_rho(1);
  double low = 0, high = kInfinity, rho = 1, last_rho = 0, last_miss = 0;
  for (int step = 0;; ++step) {
    Plan plan = from_first_rho(rho);
    const double miss = 1 - std::pow(plan.last_weight, -1 / static_cast<double>(spans_[0].piece.degree()));
    if (std::abs(miss) < kRoundedAway || step == 24) return plan;
    (miss < 0 ? low : high) = rho;
    double next = last_rho == 0 ? rho * (1 - miss / static_cast<double>(count_))
                                : 1 / (1 / rho - miss * (1 / rho - 1 / last_rho) / (miss - last_miss));
    if (!(next > low && next < high) || miss == 1)
      next = low == 0 ? high / 1.5 : high == kInfinity ? low * 1.5 : (low + high) / 2;
    if (miss < 1) last_rho = rho, last_miss = miss;
    rho = next;
  }
}

AreaMiss EdgePlanner::miss(const Plan& plan, GaussRule rule) const {
  const auto curve = [&](double share) {
    const double u = share * plan.knots.back();
    const std::size_t i =
        std::upper_bound(plan.knots.begin(), plan.knots.end() - 1, u) - plan.knots.begin() - 1;
    // The ratio is infinite at the very end of a span.
    const double range = plan.knots[i + 1] - plan.knots[i],
                 stretch = 1 / std::max(plan.knots[i + 1] - u, kDifferenceStep * range),
                 scale = plan.rhos[i] * stretch;
    const Motion own = motion_by_ratio(spans_[i], scale * (u - plan.knots[i]));
    return Motion{own.point, own.velocity * (scale * stretch * range * plan.knots.back())};
  };
  return area_miss(curve, spans_[0].piece.start(), spans_[count_ - 1].piece.end(), area_, rule);
}

// The finer rule is the worse one only where there are many spans, and the coarser is right by luck or by
// tuning.
bool EdgePlanner::measures_well(const Plan& plan, const AreaMiss& coarse) const {
  return coarse.worst(limits_.lever) <= limits_.area &&
         (count_ == 1 ||
          miss(plan, GaussRule::PlanarFace).worst_to_axis(limits_.lever) <= 1.5 * limits_.area);
}

// The least change of the rhos that cancels the three errors of the coarse rule.
std::optional<Plan> EdgePlanner::tuned(const Plan& start) const {
  const auto residual = [&](const AreaMiss& m) {
    return Eigen::Vector3d(m.area, m.way.real() * limits_.lever / 2, m.way.imag() * limits_.lever / 2);
  };
  AreaMiss coarse = miss(start, GaussRule::SweptFace);
  if (!(coarse.worst(limits_.lever) <= kMaxTunedExcess * limits_.area)) return std::nullopt;
  constexpr double kProbe = 1e-4;
  Eigen::Matrix3Xd slopes(3, count_);
  for (std::size_t i = 0; i < count_; ++i) {
    std::vector<double> rhos = start.rhos;
    rhos[i] *= 1 + kProbe;
    slopes.col(static_cast<Eigen::Index>(i)) =
        (residual(miss(from_rhos(std::move(rhos), false), GaussRule::SweptFace)) - residual(coarse)) / kProbe;
  }
  // The damping trades a change of a tenth in a rho against the whole error allowed.
  const Eigen::LLT<Eigen::Matrix3d> normal(slopes * slopes.transpose() +
                                           Eigen::Matrix3d::Identity() * std::pow(10 * limits_.area, 2));
  Plan plan = start;
  for (int step = 0; step < 3 && (step == 0 || coarse.worst(limits_.lever) > limits_.area / 4); ++step) {
    const Eigen::VectorXd change = slopes.transpose() * normal.solve(residual(coarse));
    for (std::size_t i = 0; i < count_; ++i) plan.rhos[i] *= std::exp(-change[static_cast<Eigen::Index>(i)]);
    plan = from_rhos(std::move(plan.rhos), false);
    if (!plan.tame) return std::nullopt;
    coarse = miss(plan, GaussRule::SweptFace);
  }
  return measures_well(plan, coarse) ? std::optional(std::move(plan)) : std::nullopt;
}

std::optional<Plan> EdgePlanner::measurable() const {
  Plan plan = plain();
  if (plan.tame && measures_well(plan, miss(plan, GaussRule::SweptFace))) return plan;
  const Piece& first = spans_[0].piece;
  if (first.weights.empty() || first.degree() > 9 || count_ < 2 || count_ > kMaxTunedSpans)
    return std::nullopt;
  std::vector<double> level(count_);
  for (std::size_t i = 0; i < count_; ++i) level[i] = std::sqrt(spans_[i].last_ratio / spans_[i].first_ratio);
  if (const Plan start = from_rhos(std::move(level), false); start.tame)
    if (std::optional<Plan> found = tuned(start)) return found;
  return plan.tame ? tuned(plan) : std::nullopt;
}

}  // namespace occt_ph::detail
