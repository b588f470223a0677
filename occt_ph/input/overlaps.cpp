#include <occt_ph/input/overlaps.h>

#include <occt_ph/math/box_tree.h>
#include <occt_ph/math/disjoint_sets.h>
#include <occt_ph/nurbs/plane.h>
#include <occt_ph/planar/clusters.h>
#include <occt_ph/support/effort.h>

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

void merge_lines(std::vector<Edge>& edges, double gap, double straightness, std::vector<bool>& absorbed) {
  std::vector<std::size_t> places;  // of the lines among the edges
  std::vector<Box> boxes;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (const auto* line = std::get_if<Line>(&edges[i]);
        line != nullptr && !absorbed[i] && size_of(*line) > gap) {
      places.push_back(i);
      boxes.push_back(Box::around(oblique_view(line->start), straightness));
      boxes.back().add(Box::around(oblique_view(line->end), straightness));
    }
  }
  const auto line = [&](int i) -> Line& { return std::get<Line>(edges[places[i]]); };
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
}

double radius_of(const Arc& arc) { return length(arc.start - arc.center); }

/// Angles of one circle that arcs cover, and the longest of those arcs.
struct Sector {
  double from, to;
  std::size_t longest;
  bool grown = false;
};

// `members` are the places of arcs that may lie on the circle of the first.
void merge_on_circle(std::vector<Edge>& edges, const std::vector<std::size_t>& members, double roundness,
                     std::vector<bool>& absorbed) {
  const auto arc = [&](std::size_t i) -> Arc& { return std::get<Arc>(edges[i]); };
  const Arc circle = arc(members.front());
  const double radius = radius_of(circle), slack = 10 * roundness / radius;
  const Vec3 x = unit(circle.start - circle.center), y = cross(unit(circle.axis), x);
  std::vector<Sector> sectors, merged;
  for (const std::size_t i : members) {
    if (std::max({length(arc(i).center - circle.center), std::abs(radius_of(arc(i)) - radius),
                  radius * length(cross(unit(arc(i).axis), unit(circle.axis)))}) > roundness)
      continue;
    const Vec3 spoke = arc(i).start - circle.center;
    const double back = dot(arc(i).axis, circle.axis) > 0 ? 0 : arc(i).angle,
                 from = std::remainder(std::atan2(dot(spoke, y), dot(spoke, x)) - back, 2 * kPi);
    sectors.push_back({from, from + arc(i).angle, i});
  }
  std::stable_sort(sectors.begin(), sectors.end(),
                   [](const Sector& a, const Sector& b) { return a.from < b.from; });
  const auto take_in = [&](Sector& whole, const Sector& part, double turn) {
    if (part.from + turn >= whole.to - slack) return false;
    const auto rank = [&](std::size_t i) { return std::pair(-arc(i).angle, i); };
    const bool longer = rank(part.longest) < rank(whole.longest);
    absorbed[longer ? whole.longest : part.longest] = true;
    whole = {whole.from, std::max(whole.to, part.to + turn), longer ? part.longest : whole.longest, true};
    return true;
  };
  for (const Sector& sector : sectors)
    if (merged.empty() || !take_in(merged.back(), sector, 0)) merged.push_back(sector);
  std::size_t first = 0;
  while (first + 1 < merged.size() && take_in(merged.back(), merged[first], 2 * kPi)) ++first;
  for (; first < merged.size(); ++first) {
    const Sector& sector = merged[first];
    Arc& whole = arc(sector.longest);
    if (!sector.grown || sector.to - sector.from <= whole.angle + roundness / radius) continue;
    const double start = dot(whole.axis, circle.axis) > 0 ? sector.from : sector.to;
    whole.start = whole.center + (x * std::cos(start) + y * std::sin(start)) * radius_of(whole);
    whole.angle = std::min(sector.to - sector.from, 2 * kPi);
  }
}

void merge_arcs(std::vector<Edge>& edges, double gap, double roundness, std::vector<bool>& absorbed) {
  std::vector<std::size_t> places;
  std::vector<Box> circles;  // each as one point, by its centre and radius
  for (std::size_t i = 0; i < edges.size(); ++i)
    if (const auto* arc = std::get_if<Arc>(&edges[i]);
        arc != nullptr && !absorbed[i] && radius_of(*arc) * arc->angle > gap) {
      places.push_back(i);
      circles.push_back(Box::around(oblique_view(arc->center) + std::polar(radius_of(*arc), 1.0)));
    }
  for (std::vector<std::size_t>& members : clusters(std::move(circles), roundness)) {
    for (std::size_t& member : members) member = places[member];
    if (members.size() > 1) merge_on_circle(edges, members, roundness, absorbed);
  }
}

}  // namespace

void merge_overlaps(std::vector<Edge>& edges, double gap, double straightness, std::vector<bool>& absorbed) {
  merge_lines(edges, gap, straightness, absorbed);
  merge_arcs(edges, gap, straightness, absorbed);
}

}  // namespace occt_ph::detail
