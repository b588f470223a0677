// Internal. Sharing a job among threads, telling the caller how far it is, and stopping when asked.
#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <thread>

namespace occt_ph::detail {

class Watch {
 public:
  /// `progress` may be empty, and is called on this thread only. 0 threads means one for each core.
  explicit Watch(std::function<bool(double)> progress = {}, int threads = 0);

  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;
  ~Watch();

  /// From any thread, now and then. Throws Error once the job is cancelled.
  void tick();

  /// For a job that does not part its work: tells the caller that it has got this far.
  void reach(double share) {
    for_each(1, 0, share, [](std::size_t /*only*/) {});
  }

  /// Calls work(0) to work(count - 1), which takes the job to the share `done`. `size` is about how many
  /// pieces there are in all: small jobs are not worth a thread. Of several failures the first in order is
  /// thrown.
  void for_each(std::size_t count, std::size_t size, double done,
                const std::function<void(std::size_t)>& work);

 private:
  using Clock = std::chrono::steady_clock;

  std::function<bool(double)> progress_;
  std::size_t threads_;
  Watch* outer_;  // of the job that this one is a step of
  std::thread::id owner_ = std::this_thread::get_id();
  Clock::time_point last_report_ = Clock::now();
  std::atomic<bool> cancelled_ = false;
  std::atomic<std::size_t> finished_ = 0;
  std::size_t count_ = 1;
  double from_ = 0, to_ = 0, reported_ = -1;
};

/// Ticks the watch of the job that this thread is working for, if there is one. Long loops call it.
void tick();

}  // namespace occt_ph::detail
