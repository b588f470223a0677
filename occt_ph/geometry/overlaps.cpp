#include <occt_ph/geometry/overlaps.h>

#include <occt_ph/geometry/box_tree.h>
#include <occt_ph/geometry/disjoint_sets.h>
#include <occt_ph/geometry/effort.h>
#include <occt_ph/geometry/plane.h>

namespace occt_ph::detail {
namespace {

double size_of(const Line& line) { return length(line.end - line.start); }

bool overlap(const Line& longer, const Line& shorter, double gap, double straightness) {
  const Vec3 along = unit(longer.end - longer.start), a = shorter.start - longer.start,
             b = shorter.end - longer.start;
  const auto [low, high] = std::minmax({dot(a, along), dot(b, along)});
  return std::max(length(cross(a, along)), length(cross(b, along))) <= straightness &&
         std::min(high, size_of(longer)) - std::max(low, 0.0) > gap;
}

}  // namespace

std::vector<Edge> merge_overlapping_lines(const std::vector<Edge>& edges, double gap, double straightness) {
  std::vector<Edge> merged;
  std::vector<std::size_t> places;  // of the lines among the edges
  std::vector<Box> boxes;
  for (const Edge& edge : edges) {
    if (const auto* line = std::get_if<Line>(&edge); line != nullptr && size_of(*line) > gap) {
      places.push_back(merged.size());
      boxes.push_back(Box::around(oblique_view(line->start), straightness));
      boxes.back().add(Box::around(oblique_view(line->end), straightness));
    }
    merged.push_back(edge);
  }
  const auto line = [&](int i) -> Line& { return std::get<Line>(merged[places[i]]); };
  DisjointSets groups(places.size());
  Effort effort(places.size());
  BoxTree(boxes).pairs([&](int i, int j) {
    effort.spend();
    if (size_of(line(i)) < size_of(line(j))) std::swap(i, j);
    if (overlap(line(i), line(j), gap, straightness)) groups.merge(i, j);
  });

  std::vector<int> longest(places.size(), -1);
  for (int i = 0; i < static_cast<int>(places.size()); ++i)
    if (int& best = longest[groups.group(i)]; best < 0 || size_of(line(i)) > size_of(line(best))) best = i;
  std::vector<bool> absorbed(merged.size());
  for (int i = 0; i < static_cast<int>(places.size()); ++i) {
    const int best = longest[groups.group(i)];
    if (best == i) continue;
    absorbed[places[i]] = true;
    Line& whole = line(best);
    for (const Vec3 end : {line(i).start, line(i).end}) {
      if (dot(end - whole.start, whole.end - whole.start) < 0) whole.start = end;
      if (dot(end - whole.end, whole.end - whole.start) > 0) whole.end = end;
    }
  }
  std::vector<Edge> kept;
  for (std::size_t i = 0; i < merged.size(); ++i)
    if (!absorbed[i]) kept.push_back(std::move(merged[i]));
  return kept;
}

}  // namespace occt_ph::detail
