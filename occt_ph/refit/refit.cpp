#include <occt_ph/refit/refit.h>

#include <occt_ph/fair/corridor.h>
#include <occt_ph/input/drawing.h>
#include <occt_ph/input/wires.h>
#include <occt_ph/math/epsilons.h>
#include <occt_ph/nurbs/curvature.h>
#include <occt_ph/output/crossings.h>
#include <occt_ph/refit/smooth_stretch.h>
#include <occt_ph/support/budget.h>
#include <occt_ph/support/precision.h>
#include <occt_ph/support/retry.h>
#include <occt_ph/support/wording.h>

#include <array>

namespace occt_ph {
namespace {

using namespace detail;

/// Of the tolerance: how far a run may be off its plane.
constexpr double kRunFlatness = 0.1;
/// Of the tolerance, tried in turn for wires that come to cross. With none, they stay as they are.
constexpr std::array kSharesApart{1.0, 0.4, 0.1, 0.0};

void check_refit_options(double tolerance, const RefitOptions& options) {
  check_tolerance_and_gap(tolerance, options.gap);
  require_option(options.corner_angle.value_or(1) > 0 && options.corner_angle.value_or(1) <= 180,
                 "The corner angle must be above 0 and at most 180 degrees.");
}

Edge lifted(Edge edge, const Plane& plane) {
  const auto lift = [&](Vec3& p) { p = plane.lift({p.x, p.y}); };
  if (auto* line = std::get_if<Line>(&edge)) lift(line->start), lift(line->end);
  if (auto* arc = std::get_if<Arc>(&edge))
    lift(arc->center), lift(arc->start), arc->axis = plane.normal * arc->axis.z;
  if (auto* curve = std::get_if<Nurbs>(&edge)) std::for_each(curve->poles.begin(), curve->poles.end(), lift);
  return edge;
}

/// Consecutive lines, or points. A closed run ends with its first point again.
struct Run {
  Points points;
  bool closed = false, is_polyline = true;
  /// Whether something else meets an end, and its direction there if it is an edge.
  std::array<bool, 2> held{};
  std::array<std::optional<Vec3>, 2> headings{};
};

struct Tally {
  double error = 0;
  std::size_t corners = 0;
  std::optional<Vec3> kept, in_space;  ///< The start of a run that stays as it is, by the reason.
};

class RunRefitter {
 public:
  RunRefitter(const Run& run, double tolerance, const RefitOptions& options)
      : run_(run), options_(options), plane_(fit_plane(run.points, {}, kRunFlatness * tolerance)) {
    height_ = plane_.height(plane_.farthest(run.points));
    trace_ = {{}, run.closed, tolerance - height_};
    for (const Vec3 p : run.points) trace_.points.push_back(plane_.project(p));
    if (!run.is_polyline)
      for (const Lane& lane :
           corridor_of({run.points.begin(), run.points.end() - (run.closed ? 1 : 0)}, run.closed, tolerance))
        trace_.widths.push_back(lane.width);
    is_planar_ = height_ <= kRunFlatness * tolerance &&
                 std::adjacent_find(trace_.points.begin(), trace_.points.end()) == trace_.points.end();
  }

  bool is_planar() const { return is_planar_; }

  Refitted run(double share, Tally& tally, Watch& watch) const {
    const std::optional<double> angle =
        options_.corner_angle ? std::optional(*options_.corner_angle * kPi / 180) : std::nullopt;
    Tracing within = trace_;
    within.tolerance *= share;
    std::vector<Corner> corners = corners_of(within, angle);
    tally.corners += corners.size();
    const std::vector<Stretch> stretches = stretches_between(corners, angle);
    std::vector<Refitted> parts(stretches.size());
    watch.for_each(parts.size(), trace_.points.size(), 1,
                   [&](std::size_t i) { parts[i] = refit_stretch(stretches[i], options_.to, share); });
    Refitted whole;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const auto first = corners.empty() ? 0 : static_cast<std::size_t>(corners[i].place);
      for (const Edge& edge : parts[i].edges) whole.edges.push_back(lifted(edge, plane_));
      for (const std::size_t start : parts[i].starts)
        whole.starts.push_back((first + start) % (trace_.points.size() - 1));
      tally.error = std::max(tally.error, parts[i].error + height_);
      if (parts[i].is_kept && !tally.kept) tally.kept = plane_.lift(stretches[i].trace.points.front());
    }
    return whole;
  }

 private:
  /// Adds an open run's ends to the corners, and a ring's first one again.
  std::vector<Stretch> stretches_between(std::vector<Corner>& corners, std::optional<double> angle) const {
    const double noise = std::min(noise_of(trace_), trace_.tolerance / 2),
                 lap = static_cast<double>(trace_.points.size() - 1);
    if (run_.closed && corners.empty()) return {{trace_, {}, {}, noise}};
    if (!run_.closed) corners.insert(corners.begin(), {trace_.points.front(), 0});
    corners.push_back(run_.closed ? Corner{corners.front().point, corners.front().place + lap}
                                  : Corner{trace_.points.back(), lap});
    std::vector<Stretch> stretches;
    for (std::size_t i = 0; i + 1 < corners.size(); ++i)
      stretches.push_back(
          {between(corners[i], corners[i + 1]), {corners[i].point}, {corners[i + 1].point}, noise});
    if (!run_.closed) attach(stretches.front(), false, angle), attach(stretches.back(), true, angle);
    return stretches;
  }

  // A polyline is cut at each corner's place. Among points, the corner is one more.
  Tracing between(const Corner& from, const Corner& to) const {
    const double first = std::floor(from.place), last = std::ceil(to.place);
    Tracing part = trace_.part(static_cast<std::size_t>(first), static_cast<std::size_t>(last));
    std::vector<Point>& p = part.points;
    const Point start = p[0] + (p[1] - p[0]) * (from.place - first),
                end = p.back() + (p.rbegin()[1] - p.back()) * (last - to.place);
    if (from.place > first) p.front() = run_.is_polyline ? start : from.point;
    if (to.place < last) p.back() = run_.is_polyline ? end : to.point;
    return part;
  }

  /// A neighbouring edge that the run leaves about as it leaves its own sides gives it a tangent.
  void attach(Stretch& stretch, bool ahead, std::optional<double> angle) const {
    StretchEnd& end = ahead ? stretch.end : stretch.start;
    const std::vector<Point>& p = stretch.trace.points;
    end.is_free = !run_.held[ahead ? 1 : 0] && stretch.noise > trace_.tolerance / 10;
    const std::optional<Vec3>& heading = run_.headings[ahead ? 1 : 0];
    if (!heading || p.size() < 3 || std::abs(dot(*heading, plane_.normal)) > kSameDirection) return;
    const Point tangent = unit(Point(dot(*heading, plane_.x), dot(*heading, plane_.y))),
                side = ahead ? p.back() - p.rbegin()[1] : p[1] - p[0],
                next = ahead ? p.rbegin()[1] - p.rbegin()[2] : p[2] - p[1];
    const double smooth = std::min(std::abs(turn_angle(side, next)), 8 * trace_.tolerance / length(side)) +
                          3 * stretch.noise / length(side) + kSameDirection;
    if (std::abs(turn_angle(side, tangent)) <= angle.value_or(smooth)) end.tangent = tangent;
  }

  const Run& run_;
  const RefitOptions& options_;
  Plane plane_;
  double height_;
  Tracing trace_;
  bool is_planar_;
};

/// The same chain, with B-splines of degree 1 as lines.
Chain in_lines(const Chain& chain) {
  Chain result = chain;
  result.edges.clear(), result.lineages.clear();
  for (std::size_t i = 0; i < chain.edges.size(); ++i) {
    const auto* curve = std::get_if<Nurbs>(&chain.edges[i]);
    if (curve == nullptr || curve->degree > 1) result.edges.push_back(chain.edges[i]);
    for (const BezierSpan& span : curve != nullptr && curve->degree == 1 ? bezier_spans(*curve) : Spans())
      if (length(span.end() - span.start()) > 0) result.edges.emplace_back(Line{span.start(), span.end()});
    share_out(chain.lineages[i], result.edges.size(), result.lineages);
  }
  const auto is_curve = [](const Edge& edge) { return !std::holds_alternative<Line>(edge); };
  const auto first =
      result.closed ? std::find_if(result.edges.begin(), result.edges.end(), is_curve) - result.edges.begin()
                    : 0;
  std::rotate(result.edges.begin(), result.edges.begin() + first, result.edges.end());
  std::rotate(result.lineages.begin(), result.lineages.begin() + first, result.lineages.end());
  return result;
}

Chain refit_chain(const Chain& source, double tolerance, double share, const RefitOptions& options,
                  Tally& tally, Watch& watch) {
  const Edges& edges = source.edges;
  const std::size_t count = edges.size();
  Chain result{{}, source.closed, source.face};
  for (std::size_t first = 0, last = 1; first < count; first = last++) {
    const auto is_line = [&](std::size_t i) { return std::holds_alternative<Line>(edges[i]); };
    while (last < count && is_line(first) && is_line(last)) ++last;
    Run run{{start_point(edges[first])}, source.closed && last - first == count};
    for (std::size_t i = first; i < last; ++i) run.points.push_back(end_point(edges[i]));
    if (run.closed) run.points.back() = run.points.front();
    if (first > 0) run.headings[0] = last_point(edges[first - 1]).tangent;
    if (last < count || (source.closed && !run.closed))
      run.headings[1] = first_point(edges[last % count]).tangent;
    run.held = {run.headings[0] || source.first_fork, run.headings[1] || source.last_fork};
    const std::optional<RunRefitter> refitter =
        last - first > 1 && share > 0 ? std::optional<RunRefitter>(std::in_place, run, tolerance, options)
                                      : std::nullopt;
    if (!refitter || !refitter->is_planar()) {
      if (refitter && !tally.in_space) tally.in_space = run.points.front();
      for (std::size_t i = first; i < last; ++i)
        result.edges.push_back(edges[i]), result.lineages.push_back(source.lineages[i]);
      continue;
    }
    Refitted found = refitter->run(share, tally, watch);
    for (std::size_t k = 0; k < found.edges.size(); ++k) {
      Lineage lineage = source.lineages[first + found.starts[k]];
      const Lineage& next = source.lineages[k + 1 < found.edges.size() || run.closed
                                                ? first + found.starts[(k + 1) % found.edges.size()]
                                                : last - 1];
      lineage.tail = k + 1 < found.edges.size() || run.closed ? next.head : next.tail;
      result.edges.push_back(std::move(found.edges[k]));
      result.lineages.push_back(lineage);
    }
  }
  return result;
}

void finish(RefitResult& result, const Tally& tally, double tolerance) {
  RefitReport& report = result.report;
  report.error_bound += tally.error;
  report.corners = tally.corners;
  for_each_edge(result.shape, [&](const Edge& edge) {
    ++(std::holds_alternative<Line>(edge)  ? report.lines
       : std::holds_alternative<Arc>(edge) ? report.arcs
                                           : report.splines);
  });
  if (tally.kept)
    report.notes.push_back("The run from " + position_text(*tally.kept) +
                           " stays lines: no smooth curve was found within the tolerance.");
  if (tally.in_space)
    report.notes.push_back("The run from " + position_text(*tally.in_space) +
                           " stays as it is, since it is not planar. Fair takes its points.");
  finish_report(result.shape, tolerance, report);
}

std::vector<Wire> wires_of(const std::vector<Chain>& chains) {
  std::vector<Wire> wires;
  wires.reserve(chains.size());
  for (const Chain& chain : chains) wires.push_back({chain.edges, chain.closed});
  return wires;
}

}  // namespace

RefitResult refit(const Shape& source, double tolerance, const RefitOptions& options) {
  check_refit_options(tolerance, options);
  const Extent extent = measure(source);
  finest_tolerance(extent, tolerance);
  RefitResult result;
  RefitReport& report = result.report;
  std::vector<Chain> given = watertight_chains(source, options.gap, tolerance / 4, report);
  for (Chain& chain : given) chain = in_lines(chain);
  report.error_bound += source.uncertainty + rounding_error(extent);

  Watch watch(options.progress);
  std::vector<Chain> chains(given.size());
  std::vector<Tally> tallies(given.size());
  std::vector<bool> crosses(given.size(), true);
  std::optional<Crossings> known;
  std::optional<Vec3> crossing;
  retry(kSharesApart, [&](double share) {
    watch.for_each(given.size(), 100 * given.size(), 1, [&](std::size_t i) {
      // A lone chain's stretches share the threads, and say how far it is.
      Watch inner(given.size() > 1 ? Progress() : options.progress, given.size() > 1 ? 1 : 0);
      if (crosses[i])
        chains[i] =
            refit_chain(given[i], tolerance - report.error_bound, share, options, tallies[i] = {}, inner);
    });
    const Crossings found = find_crossings(wires_of(chains), kRunFlatness * tolerance);
    if (!known && !found.empty()) known = find_crossings(wires_of(given), kRunFlatness * tolerance);
    crosses.assign(given.size(), false);
    double flaw = 0;
    for (const auto& [pair, places] : found) {
      if (places.size() <= (*known)[pair].size()) continue;
      crosses[pair.first] = crosses[pair.second] = true;
      crossing = places.front(), flaw = 1 + share;
    }
    return Tried<bool>{true, flaw};
  });
  if (crossing)
    report.notes.push_back("Used less of the tolerance, or outlines would cross near " +
                           position_text(*crossing) + ".");
  if (options.closed) report.notes.emplace_back("--closed has no effect, except on points.");

  Tally all;
  bool changed = false;
  for (std::size_t i = 0; i < chains.size(); ++i) {
    const Tally& each = tallies[i];
    all = {std::max(all.error, each.error), all.corners + each.corners, all.kept ? all.kept : each.kept,
           all.in_space ? all.in_space : each.in_space};
    const auto same_kind = [](const Edge& a, const Edge& b) { return a.index() == b.index(); };
    changed = changed || !std::equal(given[i].edges.begin(), given[i].edges.end(), chains[i].edges.begin(),
                                     chains[i].edges.end(), same_kind);
  }
  if (!changed && !all.kept && !all.in_space)
    report.notes.emplace_back("Nothing changed: no run of lines follows a curve within this tolerance.");
  result.shape = shape_of_chains(std::move(chains), source);
  finish(result, all, tolerance);
  return result;
}

RefitResult refit(const std::vector<Vec3>& points, double tolerance, const RefitOptions& options) {
  check_refit_options(tolerance, options);
  const Points open = picked(points, distinct_points(points, false, 2));
  const bool closed = options.closed || (open.size() > 3 && length(open.back() - open.front()) <= kConfusion);
  Run run{picked(points, distinct_points(points, closed, closed ? 3 : 2)), closed, false};
  if (closed) run.points.push_back(run.points.front());
  const RunRefitter refitter(run, tolerance, options);
  if (!refitter.is_planar())
    throw Error(ErrorCode::NotPlanar, "Refit takes only points in a plane. Fair takes them in space too.");
  Wire polygon{{}, closed};
  for (std::size_t i = 1; i < run.points.size(); ++i)
    polygon.edges.emplace_back(Line{run.points[i - 1], run.points[i]});
  Watch watch(options.progress);
  Tally tally;
  RefitResult result;
  auto [wire, flaw] = retry(std::array{1.0, 0.4, 0.1}, [&](double share) {
    Tried<Wire> tried{{refitter.run(share, tally = {}, watch).edges, closed}};
    const std::optional<Vec3> crossing = find_crossing(std::vector<Wire>{tried.value});
    if (crossing && !find_crossing(std::vector<Wire>{polygon})) tried.flaw = 1 + share;
    if (share < 1) result.report.notes = {"Used less of the tolerance, or the curve would cross itself."};
    return tried;
  });
  if (flaw > 0) wire = polygon, tally = {0, 0, run.points.front(), {}};
  if (options.gap) result.report.notes.emplace_back("--gap has no effect on points.");
  set_point_origins(result.shape.wires.emplace_back(std::move(wire)), points);
  finish(result, tally, tolerance);
  return result;
}

}  // namespace occt_ph
