#include "child.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <iostream>
#include <limits>
#include <stdexcept>

namespace bench {
namespace {

double start_mb = 0;

double peak_mb() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) / 1024;
}

[[noreturn]] void be_child(unsigned patience, const std::function<Figures()>& job, int out) {
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  alarm(patience);
  start_mb = peak_mb();
  try {
    const Figures figures = job();
    _exit(write(out, &figures, sizeof figures) == sizeof figures ? 0 : 1);
  } catch (const std::runtime_error& error) {
    std::cerr << error.what() << '\n';
    _exit(1);
  } catch (...) {
    _exit(1);
  }
}

}  // namespace

std::optional<Figures> in_child(unsigned patience, const std::function<Figures()>& job) {
  std::array<int, 2> ends{};
  const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
  if (child < 0) throw std::runtime_error("Cannot start a child process.");
  if (child == 0) be_child(patience, job, ends[1]);
  close(ends[1]);
  Figures figures;
  const bool whole = read(ends[0], &figures, sizeof figures) == sizeof figures;
  close(ends[0]);
  waitpid(child, nullptr, 0);
  return whole ? std::optional(figures) : std::nullopt;
}

Figures measure(int runs, const std::function<void()>& work) {
  Figures figures{std::numeric_limits<double>::infinity()};
  for (int run = 0; run < runs; ++run) {
    const auto start = std::chrono::steady_clock::now();
    work();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    figures.seconds = std::min(figures.seconds, taken.count());
  }
  figures.peak_mb = peak_mb() - start_mb;
  return figures;
}

}  // namespace bench
