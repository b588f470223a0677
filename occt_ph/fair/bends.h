// Internal. Which way a plane curve should bend, by its points.
#pragma once

#include <occt_ph/spline/spline_fit.h>

namespace occt_ph::detail {

/// A point of the data, and the sign of the turn there.
struct Bend {
  std::size_t point;
  int sign;
};

/// Those of the polygon that is left when details within `slack` are taken out.
std::vector<Bend> bends_of(const Points& points, bool closed, double slack);
std::size_t count_inflections(const std::vector<Bend>& bends, bool closed);
std::size_t count_inflections(const BSpline& curve);

/// C' x C'' has no more changes of sign than its Bernstein coefficients. Those of consecutive spans share
/// their ends, so that each span adds this many.
inline int coefficients_in_span(const BSpline& curve) { return 2 * curve.degree - 3; }

struct Turns {
  std::vector<int> signs;  ///< One for each of those coefficients; 0 leaves it free.
  std::size_t inflections = 0;
};

/// The signs with which the curve loses each of its waves that has no bend of that sign.
Turns supported_turns(const SplineFit& fit, const std::vector<Bend>& bends);

}  // namespace occt_ph::detail
