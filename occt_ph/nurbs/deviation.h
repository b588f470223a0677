// Internal. Proved bounds on the distance between two curves. They hold up to the rounding of doubles, and
// every fit takes its error from here. docs/methods.md has the proof.
#pragma once

#include <occt_ph/math/point.h>
#include <occt_ph/nurbs/edges.h>

#include <vector>

namespace occt_ph::detail {

struct DeviationGoal {
  double tolerance;         ///< The bound is made tight only where it is near this.
  double looseness = 0.02;  ///< The share by which it may then exceed the distance.
};

/// At least the Frechet distance between two chains of spans, and so the Hausdorff distance both ways. A fit
/// that doubles back, or skips a loop, is therefore far off. `by_span` gets the bound along each span of
/// `fit`.
double deviation_bound(const Spans& source, const Spans& fit, const DeviationGoal& goal,
                       std::vector<double>* by_span = nullptr);

/// The closed chain, begun at its point that is nearest to `p`.
Spans starting_near(const Spans& ring, Vec3 p);

/// At least the distance of any point of a span in XY from the circle, or line, that leaves `start` along the
/// unit `tangent` with this leftward curvature.
double circle_deviation_bound(const BezierSpan& span, Point start, Point tangent, double curvature);

/// An arc of at most half a turn, or a line, with its unit tangents and its leftward curvature.
struct ArcEnds {
  Point start, first_tangent, end, last_tangent;
  double curvature;
};

/// At least the distance from the arc's circle of the span between two parameters. It is made tight only if
/// it is past `tolerance`. It is infinite unless the span stays within 60 degrees of both of the arc's
/// tangents, and so passes each of its normals once.
double arc_deviation_bound(const Bezier<Point>& span, double from, double to, const ArcEnds& arc,
                           double tolerance);

/// At least the distance between points of equal parameter on the polynomial span `fit` and on
/// C + distance unit(C' x direction), for C the basis.
double offset_deviation_bound(const BezierSpan& basis, double distance, Vec3 direction,
                              const BezierSpan& fit);

}  // namespace occt_ph::detail
