#include <occt_ph/geometry/stubs.h>

#include <occt_ph/geometry/vec3.h>

#include <algorithm>

namespace occt_ph::detail {
namespace {

constexpr double kLongestRun = 4;       // in gaps
constexpr double kLeastOpening = 0.01;  // of the run's length

/// For steps that lead from `from` to `to`.
template <class Iterator>
bool is_loose_run(const std::vector<Link>& links, Iterator first, Iterator last, Vec3 from, Vec3 to,
                  double gap) {
  double drawn = 0, open = 0;
  for (; first != last; from = exit_point(links, *first++)) {
    drawn += links[first->link].length;
    open += length(entry_point(links, *first) - from);
  }
  return drawn <= kLongestRun * gap && open + length(to - from) > kLeastOpening * drawn;
}

}  // namespace

bool is_speck(const std::vector<Link>& links, const Walk& walk, double gap) {
  if (!walk.closed) return walk_length(links, walk) <= gap;
  const Vec3 start = entry_point(links, walk.steps.front());
  return is_loose_run(links, walk.steps.begin(), walk.steps.end(), start, start, gap);
}

std::size_t drop_stubs(const std::vector<Link>& links, Walk& walk, double gap) {
  std::vector<Step>& steps = walk.steps;
  const auto is_short = [&](Step step) { return links[step.link].length <= gap; };
  const auto first_long = std::find_if_not(steps.begin(), steps.end(), is_short);
  if (first_long == steps.end()) return 0;
  if (walk.closed) std::rotate(steps.begin(), first_long, steps.end());
  const Vec3 start = entry_point(links, steps.front()),
             finish = walk.closed ? start : exit_point(links, steps.back());
  std::vector<Step> kept;
  std::size_t dropped = 0;
  for (auto first = steps.begin(), last = first; first != steps.end(); first = last) {
    last = std::find_if_not(first, steps.end(), is_short);
    if (last == first) {
      kept.push_back(*last++);
      continue;
    }
    const Vec3 from = first == steps.begin() ? start : exit_point(links, *(first - 1)),
               to = last == steps.end() ? finish : entry_point(links, *last);
    if (length(to - from) <= gap && is_loose_run(links, first, last, from, to, gap))
      ++dropped;
    else
      kept.insert(kept.end(), first, last);
  }
  steps = std::move(kept);
  return dropped;
}

}  // namespace occt_ph::detail
