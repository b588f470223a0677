// Internal. Where a curve may go between its points.
#pragma once

#include <occt_ph/nurbs/bspline.h>
#include <occt_ph/nurbs/point_list.h>
#include <occt_ph/nurbs/space_curve.h>

namespace occt_ph::detail {

/// Along one side of the points' polygon.
struct Lane {
  double width = 0;                  ///< How far from the side the curve may be.
  Vec3 leaving = {}, arriving = {};  ///< The bulges that the turns at its two ends suggest.

  Vec3 bulge(double share) const {
    return (leaving * (1 - share) + arriving * share) * (4 * share * (1 - share));
  }
};

using Corridor = std::vector<Lane>;

/// Its bulges alone.
Lane lane_after(const Points& points, bool closed, std::size_t point);

/// The cubic spline with centripetal parameters (Lee, 1989), which swings little however unevenly the points
/// lie.
BSpline centripetal_spline(const Points& points, bool closed);

/// A curve may stray by a little more than the tolerance, and twice as far as that spline does.
Corridor corridor_of(const Points& points, bool closed, double tolerance);

struct Passage {
  double stray = 0;  ///< The furthest that the curve is from the side that it follows.
  /// It passes the points in order, stays in their corridor, and turns back only where they do.
  bool is_orderly = false;
};

Passage passage_of(const Edges& curve, const Points& points, bool closed, const Corridor& corridor,
                   double tolerance);

/// For each point, its distance from parts of the polygon that are far along it, but at most `reach`.
std::vector<double> clearances(const Points& points, bool closed, double reach);

}  // namespace occt_ph::detail
