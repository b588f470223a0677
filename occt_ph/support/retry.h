// Internal. Trying again where a result has a flaw that another setting may not have.
#pragma once

#include <iterator>
#include <utility>

namespace occt_ph::detail {

template <class Value>
struct Tried {
  Value value;
  double flaw = 0;
};

/// Calls `attempt` with each setting in turn, until it gives no flaw. Returns the first that has the least.
template <class Settings, class Attempt>
auto retry(const Settings& settings, Attempt attempt) {
  auto setting = std::begin(settings);
  auto best = attempt(*setting);
  while (best.flaw > 0 && ++setting != std::end(settings))
    if (auto next = attempt(*setting); next.flaw < best.flaw) best = std::move(next);
  return best;
}

}  // namespace occt_ph::detail
