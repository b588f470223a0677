// Jobs run in child processes: OCCT may crash or hang, and peak memory belongs to a process.
#pragma once

#include <functional>
#include <optional>

namespace bench {

struct Figures {
  double seconds = 0;
  double peak_mb = 0;  ///< Over what the process held at its start.
  double poles = 0;
  bool right = false;
};

/// Nothing if the job throws, crashes or takes longer than `patience` seconds.
std::optional<Figures> in_child(unsigned patience, const std::function<Figures()>& job);

/// The least time of `runs`, and the peak memory so far. For use in a child.
Figures measure(int runs, const std::function<void()>& work);

}  // namespace bench
