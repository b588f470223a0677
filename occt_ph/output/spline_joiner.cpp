#include <occt_ph/output/spline_joiner.h>

#include <occt_ph/output/edge_plan.h>
#include <occt_ph/output/flat_weights.h>

#include <array>

namespace occt_ph::detail {
namespace {

constexpr std::size_t kMaxSpans = 256;
constexpr int kMaxHalvings = 4;
constexpr std::array kLeniencies{1.0, kMostLeniency / 3, kMostLeniency};

class Joiner {
 public:
  Joiner(std::vector<Piece> pieces, const Plane& plane, const EdgeLimits& limits)
      : plane_(plane), limits_(limits), origin_(pieces.front().start()) {
    for (const Piece& piece : pieces) {
      degree_ = std::max(degree_, piece.degree());
      rational_ = rational_ || !piece.weights.empty();
    }
    spans_.reserve(pieces.size());
    for (Piece& piece : pieces)
      spans_.push_back(measured_piece(std::move(piece), degree_, rational_, origin_));
  }

  void add_curves(std::vector<Nurbs>& curves, int halvings = 0) const {
    for (std::size_t first = 0; first < spans_.size();) {
      std::optional<Plan> plan = longest_edge(first);
      if (!plan && halvings < kMaxHalvings && spans_[first].size > 4 * limits_.shortest) {
        for (const double from : {0.0, 0.5})
          Joiner({spans_[first].piece.part(from, from + 0.5)}, plane_, limits_)
              .add_curves(curves, halvings + 1);
        ++first;
        continue;
      }
      const Plan chosen = without_slivers(first, plan ? std::move(*plan) : planner(first, 1).plain());
      curves.push_back(build(first, chosen));
      first += chosen.rhos.size();
    }
  }

  std::vector<std::size_t> edge_starts() const {
    std::vector<std::size_t> starts;
    for (std::size_t first = 0; first < spans_.size();) {
      starts.push_back(first);
      const std::optional<Plan> plan = longest_edge(first);
      first += plan ? plan->rhos.size() : 1;
    }
    return starts;
  }

 private:
  EdgePlanner planner(std::size_t first, std::size_t count, double leniency = 1) const {
    return {&spans_[first], count, origin_, {leniency * limits_.area, limits_.lever, limits_.shortest}};
  }

  // OCCT's STEP reader and its fillets treat a closed B-spline as periodic, and then see a corner at its
  // seam.
  std::size_t rest_of_section(std::size_t first) const {
    std::size_t count = 1;
    while (count < kMaxSpans && first + count < spans_.size() &&
           spans_[first + count].piece.lineage.section == spans_[first].piece.lineage.section)
      ++count;
    return spans_[first].piece.start() == spans_[first + count - 1].piece.end() ? (count + 1) / 2 : count;
  }

  // Whether an edge passes is not monotone in its length, but nearly: bisection finds a long one that does.
  std::optional<Plan> longest_edge(std::size_t first) const {
    std::size_t good = 0, bad = rest_of_section(first);
    std::optional<Plan> best;
    for (const double leniency : kLeniencies) {
      if ((best = planner(first, bad, leniency).measurable())) return best;
      if (spans_[first].piece.lineage.section == 0) break;
    }
    for (std::size_t count = bad / 2; count > good; count = (good + bad) / 2) {
      std::optional<Plan> plan = planner(first, count).measurable();
      (plan ? good : bad) = count;
      if (plan) best = std::move(plan);
    }
    return best;
  }

  // Tameness gives way rather than leave a sliver, here or at the end.
  Plan without_slivers(std::size_t first, Plan plan) const {
    std::size_t count = plan.rhos.size();
    const auto rest_is_sliver = [&] {
      return first + count < spans_.size() && is_sliver(first + count, spans_.size() - first - count);
    };
    if (count > 2 && rest_is_sliver())
      if (std::optional<Plan> shorter = planner(first, count - 1).measurable()) return std::move(*shorter);
    while (first + count < spans_.size() && (is_sliver(first, count) || rest_is_sliver())) {
      Plan longer = planner(first, ++count).plain();
      if (!longer.sound) break;
      plan = std::move(longer);
    }
    return plan;
  }

  bool is_sliver(std::size_t first, std::size_t count) const {
    double size = 0;
    for (std::size_t i = first; i < first + count && size < limits_.shortest; ++i) size += spans_[i].size;
    return size < limits_.shortest;
  }

  Nurbs build(std::size_t first, const Plan& plan) const {
    std::vector<Bezier<Point>> parts(plan.rhos.size());
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const Piece& piece = spans_[first + i].piece;
      parts[i].poles = piece.poles;
      if (!rational_) continue;
      double scale = (i == 0 ? 1 : parts[i - 1].weights.back()) / piece.weights[0];
      for (std::size_t k = 0; k <= degree_; ++k, scale *= plan.rhos[i])
        parts[i].weights.push_back(scale * piece.weights[k]);
    }
    std::vector<double> knots = plan.knots;
    if (rational_ && (!plan.homogeneous || has_steep_ends(parts, knots))) flatten_weights(parts, knots);

    // At a C1 joint the pole lies between its neighbours, and goes with the knot.
    const auto degree = static_cast<int>(parts.front().poles.size()) - 1;
    Nurbs curve{degree, {}, {}, knots, std::vector<int>(knots.size(), degree - 1)};
    curve.multiplicities.front() = curve.multiplicities.back() = degree + 1;
    curve.poles.reserve(parts.size() * degree + 1);
    for (std::size_t i = 0; i < parts.size(); ++i)
      for (int k = i == 0 ? 0 : 1; k < degree + (i + 1 == parts.size() ? 1 : 0); ++k) {
        curve.poles.push_back(plane_.lift(parts[i].poles[k]));
        if (rational_) curve.weights.push_back(parts[i].weights[k]);
      }
    return curve;
  }

  const Plane& plane_;
  EdgeLimits limits_;
  Point origin_;
  std::size_t degree_ = 0;
  bool rational_ = false;
  std::vector<MeasuredPiece> spans_;
};

}  // namespace

std::vector<std::size_t> edge_starts(std::vector<Piece> pieces, const EdgeLimits& limits) {
  return Joiner(std::move(pieces), Plane(), limits).edge_starts();
}

std::vector<Nurbs> join_smoothly(std::vector<Piece> pieces, const Plane& plane, const EdgeLimits& limits) {
  if (pieces.size() == 1 && pieces.front().start() == pieces.front().end())
    pieces = {pieces.front().part(0, 0.5), pieces.front().part(0.5, 1)};
  std::vector<Nurbs> curves;
  Joiner(std::move(pieces), plane, limits).add_curves(curves);
  return curves;
}

}  // namespace occt_ph::detail
