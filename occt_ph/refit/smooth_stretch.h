// Internal. The curves for a trace between two corners, in XY.
#pragma once

#include <occt_ph/nurbs/space_curve.h>
#include <occt_ph/refit/refit.h>
#include <occt_ph/spline/segments.h>

namespace occt_ph::detail {

struct StretchEnd {
  Point point;
  bool is_free = false;  ///< A line or an arc may end beside the point.
  std::optional<Point> tangent = {};
};

struct Stretch {
  Tracing trace;  ///< If it is closed, the ends are not read.
  StretchEnd start, end;
  double noise = 0;
};

struct Refitted {
  Edges edges;
  std::vector<std::size_t> starts;  ///< For each edge, the point of the trace at which it begins.
  double error = 0;
  bool is_kept = false;  ///< No smooth curve was found, so these are the trace's own sides.
};

/// Tangent lines, arcs and splines within `share` of the trace's tolerance.
Refitted refit_stretch(const Stretch& stretch, RefitTarget target, double share);

}  // namespace occt_ph::detail
