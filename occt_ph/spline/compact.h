// Internal. Smooth runs of pieces as polynomial C2 B-splines with few knots.
#pragma once

#include <occt_ph/nurbs/plane.h>
#include <occt_ph/planar/quadrature.h>

namespace occt_ph::detail {

struct CompactOptions {
  int degree;
  double tolerance;
  std::vector<Point>
      crossings;  ///< Where earlier results crossed themselves. Near each, the fit is held closer.
};

/// Keeps the run's ends and end tangents, and bends the same way as it does. Raises `error` to the distance
/// between the two, which is at most the tolerance. A run is parted where its curvature jumps, and as
/// `limits` need.
std::vector<Nurbs> compact_splines(const std::vector<Piece>& run, const Plane& plane,
                                   const EdgeLimits& limits, const CompactOptions& options, double& error);

}  // namespace occt_ph::detail
