// Internal. The fairing methods. Each keeps every point of its task within the tolerance of its result.
#pragma once

#include <occt_ph/fair/corridor.h>
#include <occt_ph/fair/fair.h>
#include <occt_ph/spline/spline_fit.h>

namespace occt_ph::detail {

/// Plane work lies in XY.
struct Task : FitData {
  double tolerance = 0;
  Corridor corridor = {};  ///< Only the optimal method and the safe curve read this, and the reaches.

  /// The point methods keep as many points still as an end has conditions, and at least the end itself.
  bool is_held(std::size_t i) const {
    const auto held = [](const EndCondition& at) { return static_cast<std::size_t>(std::max(1, at.order)); };
    return !closed && (i < held(start) || i + held(end) >= points.size());
  }

  /// Where point i gets from `from` by `move`, if it stops at the tolerance.
  Vec3 clamped(std::size_t i, Vec3 from, Vec3 move) const;
};

/// Nothing if no curve within the tolerance is found.
std::optional<BSpline> optimal_fairing(const Task& task, int degree);
/// The fit from which that starts, without any inflection that the points do not ask for.
std::optional<BSpline> plain_fairing(const Task& task, int degree);
/// A cubic that cannot overshoot, and has no more inflections than the points' polygon. It has many poles.
BSpline safe_curve(const Task& task);

Points rebound(const Task& task, int passes);

/// S*(t) at each parameter: the points after one pass of rebound without its projection and its clamp.
Points rebound_targets(const Points& points, const std::vector<double>& parameters, bool closed);

/// Stops at the first step within the tolerance, or after `most_steps`.
BSpline iterative_smoothing(const Task& task, int most_steps = 500);

/// The jump of the lowest derivative that is not continuous at the knot where `span` begins, as a sum over
/// poles.
struct KnotJump {
  std::vector<std::pair<std::size_t, double>> terms;
};
KnotJump knot_jump(const BSpline& curve, int span);

/// `parameters` are those of the task's points on the curve.
BSpline knot_removal(const Task& task, BSpline curve, const std::vector<double>& parameters);

Points curvature_filter_pass(const Task& task, const Points& points);
Points curvature_filter(const Task& task);

/// The signed curvature of the circle through each point and its neighbours; 0 at the ends of an open curve.
std::vector<double> circle_curvatures(const Points& points, bool closed);
Points repair_bad_points(const Task& task, PointTest test);

Edges conic_fairing(const Task& task);

/// The curve with these poles and unit tangents, on the knots of `layout`, exactly as a NURBS.
BSpline matrix_weighted_nurbs(const BSpline& layout, const Points& tangents, int dimensions);
std::optional<BSpline> matrix_weighted_fairing(const Task& task, int degree);

/// Moves the poles next to the ends of an open curve so that it meets the conditions, within `reach` of the
/// knot spans that lie there.
void impose_ends(BSpline& curve, const EndCondition& start, const EndCondition& end, double reach);

}  // namespace occt_ph::detail
