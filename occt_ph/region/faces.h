// Internal. Which loop lies in which, and the faces that they bound.
#pragma once

#include <occt_ph/planar/winding.h>

#include <functional>

namespace occt_ph::detail {

struct Nest {
  int parent = -1;  ///< The innermost loop that holds this one.
  int depth = 0;
  bool repeats = false;  ///< It runs along an earlier loop all the way.
};

/// A place on a loop. Each part between its crossings with other loops needs one.
struct Probe {
  int loop;
  Station station;
};

using MayHold = std::function<bool(int outer, int inner)>;

/// A loop holds another that never leaves it by more than `reach`. The counter's owners are the loops.
std::vector<Nest> nest(std::size_t loops, const std::vector<Probe>& probes, const WindingCounter& counter,
                       double reach, const MayHold& may_hold);
/// For loops that do not cross.
std::vector<Nest> nest(const std::vector<Strands>& loops, const MayHold& may_hold, Effort& effort);

/// For loops that do not cross, with the material on their left: the indices of each outline and then its
/// holes.
std::vector<std::vector<std::size_t>> faces_of(const std::vector<Strands>& loops, Effort& effort);

}  // namespace occt_ph::detail
