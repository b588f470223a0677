// Internal. Fairing one smooth stretch by the chosen method, and holding it to the tolerance.
#pragma once

#include <occt_ph/fair/methods.h>

namespace occt_ph::detail {

struct Faired {
  Edges edges;
  double deviation = 0;
  std::vector<std::size_t> moved;  ///< Indices of the points.
  double stray = 0;                ///< From the points' polygon.
  /// Where the chosen method would not do, the optimal one is tried, and then the safe curve.
  enum class By { Chosen, Optimal, Safe } by = By::Chosen;
};

/// Within the tolerance of each point and in their corridor. The method gets `share` of the tolerance, and no
/// more than the data's reaches. Throws Error if it needs a plane and there is none.
Faired fair_points(const FitData& data, double tolerance, double share, const FairOptions& options);

/// For B-splines that follow each other smoothly; nothing if the method finds no curve within the tolerance.
/// Knot removal takes one, and it is closed only if it is periodic. Of `ends` only the conditions and
/// `closed` are read.
std::optional<Faired> fair_curves(const Edges& source, const FitData& ends, double tolerance,
                                  const FairOptions& options);

}  // namespace occt_ph::detail
