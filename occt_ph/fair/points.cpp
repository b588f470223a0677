// Fairing points: their ends, their trailing edge, and keeping its sides apart.
#include <occt_ph/fair/fairness.h>
#include <occt_ph/fair/stretch.h>
#include <occt_ph/input/wires.h>
#include <occt_ph/output/crossings.h>
#include <occt_ph/spline/interpolant.h>
#include <occt_ph/spline/segments.h>
#include <occt_ph/support/budget.h>
#include <occt_ph/support/precision.h>
#include <occt_ph/support/retry.h>
#include <occt_ph/support/wording.h>

namespace occt_ph {
namespace {

using namespace detail;

/// Of the way to the other side of a thin part, a point may move this share; but always this share of the
/// tolerance.
constexpr double kOfClearance = 0.4, kLeastReach = 0.01;

class PointFairer {
 public:
  PointFairer(const Points& points, double tolerance, const FairOptions& options)
      : tolerance_(tolerance),
        options_(options),
        trailing_edge_(options.closed &&
                       ends_in_trailing_edge(picked(points, distinct_points(points, false, 2)))),
        ring_(options.closed && !trailing_edge_),
        indices_(distinct_points(points, ring_, ring_ ? 3 : 2)),
        data_{picked(points, indices_), ring_, 3, {}, {}},
        ends_meet_(!ring_ && indices_.size() > 3 &&
                   length(data_.points.back() - data_.points.front()) <= kConfusion),
        through_(interpolant(data_.points, ring_).to_nurbs()),
        corridor_(corridor_of(data_.points, ring_, tolerance)) {
    const int order =
        ring_ ? 0 : std::max(static_cast<int>(options.ends), trailing_edge_ || ends_meet_ ? 1 : 0);
    through_swings_ = !passage_of({through_}, data_.points, ring_, corridor_, tolerance).is_orderly;
    const Edge guide = through_swings_ ? centripetal_spline(data_.points, ring_).to_nurbs() : through_;
    data_.start = {order, first_point(guide)};
    data_.end = {order, last_point(guide)};
  }

  FairResult run() {
    const bool must_not_cross = is_closed() && !find_crossing(std::vector<Wire>{polygon()});
    // Holding the tangents mostly keeps a trailing edge's sides apart, and costs less fairness than less
    // room.
    std::vector<Setting> settings{{1, 0, false}};
    for (const Setting setting : {Setting{1, 0}, {1, 2}, {0.3, 0}, {0.3, 2}, {0.1, 0}, {0.01, 0}})
      if (must_not_cross && (setting.least_order == 0 || (!ring_ && data_.start.order < setting.least_order)))
        settings.push_back(setting);
    if (must_not_cross) data_.reaches = clearances(data_.points, ring_, tolerance_ / kOfClearance);
    for (double& reach : data_.reaches) reach = std::max(kOfClearance * reach, kLeastReach * tolerance_);
    FairResult result = retry(settings, [&](Setting setting) { return attempt(setting); }).value;

    FairReport& report = result.report;
    const Wire& wire = result.shape.wires.front();
    add_fairness({through_}, ring_, tolerance_, report.before);
    add_fairness(wire.edges, wire.closed, tolerance_, report.after);
    if (energy_rose(report.before, report.after, tolerance_, size_of(data_.points)))
      report.notes.push_back(
          std::string("The energy is above that of the spline through the points, ") +
          (through_swings_ ? "which swings far out between them."
           : options_.method != FairMethod::Optimal
               ? "which this method does not prevent."
               : "since the curve is held near their polygon, and may bend only as that does."));
    note_corners(report);
    note_idle_options(options_, true, report);
    return result;
  }

 private:
  struct Setting {
    double share;
    int least_order;
    bool keeps_clear = true;  ///< Points of a thin part may move only part of the way to its other side.
  };

  bool is_closed() const { return options_.closed || ends_meet_; }

  void note_corners(Report& report) const {
    constexpr std::size_t kFewest = 12;  // fewer points all look like corners
    const Plane plane = fit_plane(data_.points, {}, tolerance_);
    if (data_.points.size() < kFewest || !plane.holds(data_.points, tolerance_)) return;
    Tracing trace{{}, ring_, tolerance_};
    for (const Vec3 p : data_.points) trace.points.push_back(plane.project(p));
    if (ring_) trace.points.push_back(trace.points.front());
    for (const Lane& lane : corridor_) trace.widths.push_back(lane.width);
    if (const std::vector<Corner> corners = corners_of(trace, std::nullopt); !corners.empty())
      report.notes.push_back("The points seem to have " + count_text(corners.size(), "corner") +
                             ", as near " + position_text(plane.lift(corners.front().point)) +
                             ". Fair rounds corners, and Refit keeps them.");
  }

  Wire polygon() const {
    Wire wire{{}, true};
    const std::size_t count = data_.points.size() - (ends_meet_ ? 1 : 0);
    for (std::size_t i = 0; i < count; ++i)
      wire.edges.emplace_back(Line{data_.points[i], data_.points[(i + 1) % count]});
    return wire;
  }

  Tried<FairResult> attempt(Setting setting) const {
    FitData data = data_;
    if (!setting.keeps_clear) data.reaches.clear();
    data.start.order = data.end.order = std::max(data.start.order, setting.least_order);
    Faired faired = fair_points(data, tolerance_, setting.share, options_);
    FairResult result;
    FairReport& report = result.report;
    if (faired.by == Faired::By::Optimal)
      report.notes.emplace_back(
          "This method finds no curve that stays near the points, so the optimal one was used.");
    if (faired.by == Faired::By::Safe)
      report.notes.emplace_back(
          "This method finds no fair curve that keeps the shape of the points, so the result is a safe one "
          "along "
          "their polygon.");
    if (setting.share < 1)
      report.notes.emplace_back("Used less of the tolerance, or the curve would cross itself.");
    if (trailing_edge_ && !ends_meet_)
      faired.edges.emplace_back(Line{data.points.back(), data.points.front()});
    result.shape.wires.push_back({std::move(faired.edges), is_closed()});
    report.error_bound = faired.deviation;
    report.stray = faired.stray;
    for (const std::size_t index : faired.moved) report.moved_points.push_back(indices_[index] + 1);
    const std::optional<Vec3> crossing = find_crossing(result.shape);
    if (crossing) report.notes.push_back("The curve crosses itself near " + position_text(*crossing) + ".");
    return {std::move(result), crossing ? 1.0 : 0.0};
  }

  double tolerance_;
  const FairOptions& options_;
  bool trailing_edge_, ring_;
  std::vector<std::size_t> indices_;
  FitData data_;
  bool ends_meet_;
  Edge through_;
  Corridor corridor_;
  bool through_swings_;
};

}  // namespace

FairResult fair(const std::vector<Vec3>& points, double tolerance, const FairOptions& options) {
  check_fair_options(tolerance, options);
  Watch watch(options.progress, 1);
  FairResult result = PointFairer(points, tolerance, options).run();
  watch.reach(1);
  set_point_origins(result.shape.wires.front(), points);
  finish_report(result.shape, tolerance, result.report);
  return result;
}

}  // namespace occt_ph
