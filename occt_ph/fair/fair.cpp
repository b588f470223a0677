#include <occt_ph/fair/fair.h>

#include <occt_ph/fair/stretch.h>
#include <occt_ph/input/wires.h>
#include <occt_ph/output/crossings.h>
#include <occt_ph/spline/interpolant.h>
#include <occt_ph/support/budget.h>
#include <occt_ph/support/precision.h>
#include <occt_ph/support/wording.h>

#include <utility>

namespace occt_ph {
namespace {

using namespace detail;

/// Of the tolerance. A curve this near to a plane has its inflections counted.
constexpr double kPlaneShare = 1e-2;

void check(double tolerance, const FairOptions& options) {
  check_tolerance_and_gap(tolerance, options.gap);
  require_option(options.degree.value_or(3) >= 3 && options.degree.value_or(3) <= 7,
                 "The degree must be from 3 to 7.");
}

void add_fairness(const Edges& edges, bool closed, double tolerance, Fairness& sum) {
  const Profile profile =
      profile_of(edges, closed, plane_normal(edges, std::max(kConfusion, kPlaneShare * tolerance)));
  sum.inflections += profile.inflections.size();
  sum.extrema += profile.extrema.size();
  sum.energy += profile.energy;
  for (const Edge& edge : edges)
    if (const auto* curve = std::get_if<Nurbs>(&edge)) sum.poles += curve->poles.size();
}

/// The edge in parts between its corners, with those that are straight as lines.
void add_smooth_parts(const Edge& edge, Edges& out) {
  const auto* whole = std::get_if<Nurbs>(&edge);
  if (whole == nullptr) return out.push_back(edge);
  const BSpline curve = BSpline::from(*whole);
  const std::vector<double> breaks = curve.breaks();
  for (std::size_t first = 0, last = 1; last < breaks.size(); ++last) {
    const auto tangent = [&](std::size_t span) {
      return curve_point(curve, curve.locate(breaks[span]), breaks[last]).tangent;
    };
    if (last + 1 < breaks.size() && whole->degree > 1 &&
        angle_between(tangent(last - 1), tangent(last)) <= kCornerAngle)
      continue;
    const Nurbs part = trimmed(*whole, breaks[std::exchange(first, last)], breaks[last]);
    const Line chord{start_point(part), end_point(part)};
    const bool straight = !part.periodic && !spanned_normal(part.poles, kConfusion / 100) &&
                          size_of(part.poles) <= length(chord.end - chord.start) + kConfusion / 100;
    if (size_of(part.poles) > kConfusion) out.push_back(straight ? Edge(chord) : Edge(part));
  }
}

class ChainFairer {
 public:
  ChainFairer(double tolerance, const FairOptions& options, FairReport& report)
      : tolerance_(tolerance), options_(options), report_(report) {}

  void run(Chain& chain) {
    std::vector<Lineage> lineages;
    for (std::size_t i = 0; i < chain.edges.size(); ++i) {
      add_smooth_parts(chain.edges[i], parts_);
      share_out(chain.lineages[i], parts_.size(), lineages);
    }
    closed_ = chain.closed;
    forks_ = {chain.first_fork.has_value(), chain.last_fork.has_value()};
    const std::size_t count = parts_.size();
    std::size_t start = 0;
    while (closed_ && start < count && carries_on(start)) ++start;
    chain.edges.clear();
    chain.lineages.clear();
    if (start == count) {
      chain.edges = faired(parts_, {{}, true, 3, {}, {}});
      return share_out(lineages.front(), chain.edges.size(), chain.lineages);
    }
    std::rotate(parts_.begin(), parts_.begin() + static_cast<long>(start), parts_.end());
    std::rotate(lineages.begin(), lineages.begin() + static_cast<long>(start), lineages.end());

    for (std::size_t first = 0, last = 1; first < count; first = last++) {
      while (last < count && carries_on(last)) ++last;
      Edges stretch(parts_.begin() + static_cast<long>(first), parts_.begin() + static_cast<long>(last));
      if (is_free_form(first))
        stretch = faired(stretch, {{},
                                   false,
                                   3,
                                   {order_at(first), first_point(stretch.front())},
                                   {order_at(last), last_point(stretch.back())}});
      chain.edges.insert(chain.edges.end(), stretch.begin(), stretch.end());
      Lineage whole = lineages[first];
      whole.tail = lineages[last - 1].tail, whole.at_tail = lineages[last - 1].at_tail;
      share_out(whole, chain.edges.size(), chain.lineages);
    }
  }

 private:
  // Joint i is at the start of part i.
  const Edge& part(std::size_t i) const { return parts_[i % parts_.size()]; }
  bool is_free_form(std::size_t i) const { return std::holds_alternative<Nurbs>(part(i)); }
  bool is_smooth(std::size_t i) const {
    return angle_between(last_point(part(i + parts_.size() - 1)).tangent, first_point(part(i)).tangent) <=
           kCornerAngle;
  }
  bool carries_on(std::size_t i) const {
    return is_free_form(i + parts_.size() - 1) && is_free_form(i) && is_smooth(i);
  }

  int order_at(std::size_t i) const {
    const auto asked = static_cast<int>(options_.ends);
    if (!closed_ && i % parts_.size() == 0)
      return std::max(asked, (i == 0 ? forks_.first : forks_.second) ? 1 : 0);
    return std::max(asked, is_smooth(i) ? 2 : 1);
  }

  Edges faired(const Edges& stretch, const FitData& ends) {
    std::optional<Faired> found = fair_curves(stretch, ends, tolerance_, options_);
    if (!found) {
      report_.notes.push_back("Left the curve from " + position_text(start_point(stretch.front())) +
                              " as it was: this method finds none within the tolerance.");
      return stretch;
    }
    report_.error_bound = std::max(report_.error_bound, found->deviation);
    return std::move(found->edges);
  }

  double tolerance_;
  const FairOptions& options_;
  FairReport& report_;
  Edges parts_;
  bool closed_ = false;
  std::pair<bool, bool> forks_;  // at the start and the end
};

// A circle through three points is only 1.21 times as long as their triangle.
bool swings_wide(const Wire& wire, const Points& points) {
  double curve = 0;
  for (const Edge& edge : wire.edges) curve += chord_parameters(rough_polyline(edge), false).back();
  return curve > 1.5 * chord_parameters(points, wire.closed).back();
}

}  // namespace

FairResult fair(const Shape& source, double tolerance, const FairOptions& options) {
  check(tolerance, options);
  finest_tolerance(measure(source), tolerance);
  FairReport start;
  const std::vector<Chain> chains = watertight_chains(source, options.gap, tolerance / 4, start);
  const double moved = std::exchange(start.error_bound, 0);
  for (const Chain& chain : chains) add_fairness(chain.edges, chain.closed, tolerance, start.before);
  if (start.before.poles == 0)
    start.notes.emplace_back(
        "There are only lines and arcs, which stay as they are. To smooth a polyline, fair its points.");

  // Two sides of a thin part can each stay within the tolerance and still cross.
  std::optional<Vec3> crossing;
  for (const double share : {1.0, 0.3, 0.05}) {
    FairResult result{{}, start};
    std::vector<Chain> done = chains;
    for (Chain& chain : done) {
      ChainFairer(share * (tolerance - moved - source.uncertainty), options, result.report).run(chain);
      add_fairness(chain.edges, chain.closed, tolerance, result.report.after);
    }
    result.shape = shape_of_chains(std::move(done), source);
    if (crossing)
      result.report.notes.push_back("Used less of the tolerance, or the outline would cross itself near " +
                                    position_text(*crossing) + ".");
    crossing = find_crossing(result.shape);
    if (crossing && !find_crossing(shape_of_chains(chains, source))) continue;
    result.report.error_bound += moved + source.uncertainty;
    finish_report(result.shape, tolerance, result.report);
    return result;
  }
  throw Error(ErrorCode::Unresolved, "Fairing makes the outline cross itself near " +
                                         position_text(*crossing) + ". Use a smaller tolerance.");
}

FairResult fair(const std::vector<Vec3>& points, double tolerance, const FairOptions& options) {
  check(tolerance, options);
  const bool trailing_edge =
      options.closed && ends_in_trailing_edge(picked(points, distinct_points(points, false, 2)));
  const bool ring = options.closed && !trailing_edge;
  const std::vector<std::size_t> indices = distinct_points(points, ring, ring ? 3 : 2);
  FitData data{picked(points, indices), ring, 3, {}, {}};
  const Edge through = interpolant(data.points, ring).to_nurbs();
  const bool ends_meet =
      !ring && data.points.size() > 3 && length(data.points.back() - data.points.front()) <= kConfusion;
  const int order = ring ? 0 : std::max(static_cast<int>(options.ends), trailing_edge || ends_meet ? 1 : 0);
  data.start = {order, first_point(through)};
  data.end = {order, last_point(through)};

  FairResult result;
  // The two sides of a trailing edge are close, and must not cross.
  const bool must_not_cross =
      (options.closed || ends_meet) && !find_crossing(std::vector<Wire>{{{through}, ring || ends_meet}});
  // Holding their tangents mostly keeps them apart, and costs less fairness than a smaller tolerance.
  for (const auto& [share, least_order] :
       {std::pair(1.0, 0), {1.0, 2}, {0.3, 0}, {0.3, 2}, {0.1, 0}, {0.01, 0}}) {
    if (least_order > 0 && (ring || order >= least_order)) continue;
    data.start.order = data.end.order = ring ? 0 : std::max(order, least_order);
    std::optional<Faired> faired = fair_points(data, share * tolerance, options);
    if (!faired && least_order > 0) continue;
    if (!faired)
      throw Error(ErrorCode::NoSolution,
                  "This method finds no curve within the tolerance of these points. Raise the tolerance, or "
                  "try another method.");
    result = {};
    if (share < 1)
      result.report.notes.emplace_back("Used less of the tolerance, or the curve would cross itself.");
    if (trailing_edge && !ends_meet)
      faired->edges.emplace_back(Line{data.points.back(), data.points.front()});
    result.shape.wires.push_back({std::move(faired->edges), options.closed || ends_meet});
    result.report.error_bound = faired->deviation;
    for (const std::size_t index : faired->moved) result.report.moved_points.push_back(indices[index] + 1);
    if (!must_not_cross || !find_crossing(result.shape)) break;
  }
  if (const std::optional<Vec3> place = find_crossing(result.shape))
    result.report.notes.push_back("The curve crosses itself near " + position_text(*place) + ".");
  if (swings_wide(result.shape.wires.front(), data.points))
    result.report.notes.emplace_back(
        "The curve swings far out between the points. Add points where they are sparse, or try another "
        "method.");
  set_point_origins(result.shape.wires.front(), points);
  add_fairness({through}, ring, tolerance, result.report.before);
  add_fairness(result.shape.wires.front().edges, result.shape.wires.front().closed, tolerance,
               result.report.after);
  finish_report(result.shape, tolerance, result.report);
  return result;
}

}  // namespace occt_ph
