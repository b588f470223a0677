// Internal. The smoothest B-spline through values at given parameters: periodic, or with not-a-knot ends.
#pragma once

#include <occt_ph/math/sparse_system.h>
#include <occt_ph/nurbs/bspline.h>
#include <occt_ph/nurbs/point_list.h>

namespace occt_ph::detail {

/// Prepared once for its parameters, and then fitted to any values.
class Interpolator {
 public:
  /// A closed curve has one parameter more than it has values. Too few values lower the degree.
  Interpolator(const std::vector<double>& parameters, bool closed, int degree = 3);

  const BSpline& through(const Points& values);

 private:
  BSpline curve_;
  SparseSystem system_;
};

/// With chord-length parameters.
BSpline interpolant(const Points& points, bool closed, int degree = 3);

}  // namespace occt_ph::detail
