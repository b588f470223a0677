// Internal. Fairing one smooth stretch by the chosen method, and holding it to the tolerance.
#pragma once

#include <occt_ph/fair/methods.h>

namespace occt_ph::detail {

struct Faired {
  Edges edges;
  double deviation = 0;
  std::vector<std::size_t> moved;  ///< Indices of the points.
};

/// Nothing if the method finds no curve within the tolerance. Throws Error if it needs a plane and there is
/// none.
std::optional<Faired> fair_points(const FitData& data, double tolerance, const FairOptions& options);

/// The same for B-splines that follow each other smoothly. Of `ends` only the conditions and `closed` are
/// read.
std::optional<Faired> fair_curves(const Edges& source, const FitData& ends, double tolerance,
                                  const FairOptions& options);

}  // namespace occt_ph::detail
