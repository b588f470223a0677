#include <occt_ph/input/stubs.h>

#include <occt_ph/math/box_tree.h>
#include <occt_ph/math/vec3.h>
#include <occt_ph/nurbs/plane.h>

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

Vec3 heading_into(const std::vector<Link>& links, Step step) {
  const std::vector<Vec3>& points = links[step.link].polyline;
  return unit(step.backwards ? points[points.size() - 2] - points.back() : points[1] - points.front());
}

bool turns_back(const std::vector<Link>& links, Step from, Step to) {
  return dot(heading_into(links, {from.link, !from.backwards}), heading_into(links, to)) > 0.5;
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
    const bool back_step =
        last - first <= 2 && ((first != steps.begin() && turns_back(links, *(first - 1), *first)) ||
                              ((walk.closed || last != steps.end()) &&
                               turns_back(links, *(last - 1), last == steps.end() ? steps.front() : *last)));
    if (length(to - from) <= gap && (back_step || is_loose_run(links, first, last, from, to, gap)))
      ++dropped;
    else
      kept.insert(kept.end(), first, last);
  }
  steps = std::move(kept);
  return dropped;
}

std::size_t drop_stubs_at_ends(std::vector<Link>& links, double gap) {
  std::vector<Vec3> ends;
  std::vector<Box> boxes;
  for (const Link& link : links)
    if (link.length > gap) ends.insert(ends.end(), {link.start, link.end});
  boxes.reserve(ends.size());
  for (const Vec3 end : ends) boxes.push_back(Box::around(oblique_view(end), 2 * gap));
  const BoxTree tree(boxes);
  const auto is_stub = [&](const Link& link) {
    bool near = false;
    if (link.length <= gap)
      tree.search(Box::around(oblique_view(link.start)),
                  [&](int end) { near = near || length(ends[end] - link.start) <= 2 * gap; });
    return near;
  };
  const std::size_t before = links.size();
  links.erase(std::remove_if(links.begin(), links.end(), is_stub), links.end());
  return before - links.size();
}

}  // namespace occt_ph::detail
