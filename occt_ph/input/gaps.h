// Internal. Making a chain watertight.
#pragma once

#include <occt_ph/input/chain.h>

namespace occt_ph::detail {

struct Mending {
  double error = 0;  ///< The furthest that any curve has moved, not counting the wide gaps.
  double widest_gap = 0;
  std::vector<Line> wide_gaps = {};
  std::vector<Vec3> turned = {};  ///< Ends whose direction has gone with a tiny edge or a hook.

  void add(const Mending& other);
  void add_to(Report& report) const;
};

/// Drops lone edges up to `shortest`, and makes the others meet each other and their forks. A gap is wide if
/// closing it moves a curve by more than `slack`.
Mending close_gaps(Chain& chain, double shortest, double slack);

}  // namespace occt_ph::detail
