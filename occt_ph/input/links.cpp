#include <occt_ph/input/links.h>

#include <occt_ph/math/box_tree.h>
#include <occt_ph/math/disjoint_sets.h>
#include <occt_ph/nurbs/edges.h>
#include <occt_ph/nurbs/plane.h>
#include <occt_ph/support/effort.h>

#include <tuple>
#include <unordered_map>

namespace occt_ph::detail {
namespace {

struct NearPair {
  double distance;
  int a, b;

  bool operator<(const NearPair& o) const {
    return std::tie(distance, a, b) < std::tie(o.distance, o.a, o.b);
  }
};

std::vector<NearPair> near_pairs(const std::vector<Vec3>& points, double reach) {
  std::vector<Box> boxes;
  boxes.reserve(points.size());
  for (const Vec3 p : points) boxes.push_back(Box::around(oblique_view(p), reach / 2));
  std::vector<NearPair> pairs;
  Effort effort(points.size());
  BoxTree(boxes).pairs([&](int a, int b) {
    effort.spend(20);
    if (const double distance = length(points[a] - points[b]); distance <= reach)
      pairs.push_back({distance, a, b});
  });
  std::sort(pairs.begin(), pairs.end());
  return pairs;
}

Vec3 point_at_share(const Link& link, double share) {
  double rest = share * link.length;
  for (std::size_t i = 0; i + 1 < link.polyline.size(); ++i) {
    const Vec3 leg = link.polyline[i + 1] - link.polyline[i];
    if (rest < length(leg)) return link.polyline[i] + leg * (rest / length(leg));
    rest -= length(leg);
  }
  return link.end;
}

bool retraces(const Link& a, const Link& b, double gap) {
  // Short edges that follow each other are also within the gap, but they are not duplicates.
  const double reach = std::min(gap, std::min(a.length, b.length) / 4);
  const auto agree = [&](bool backwards) {
    const auto shares = {0.0, 0.25, 0.5, 0.75, 1.0};
    return std::all_of(shares.begin(), shares.end(), [&](double share) {
      return length(point_at_share(a, share) - point_at_share(b, backwards ? 1 - share : share)) <= reach;
    });
  };
  return agree(false) || agree(true);
}

// Link i has the ends 2 i and 2 i + 1.
int entry_end(Step step) { return 2 * step.link + (step.backwards ? 1 : 0); }

void add_simple_loops(const Walk& walk, DisjointSets& vertices, std::vector<Walk>& out) {
  std::vector<Step> stack;
  std::unordered_map<int, std::size_t> entered_at;
  for (const Step step : walk.steps) {
    const int vertex = vertices.group(entry_end(step));
    if (const auto seen = entered_at.find(vertex); seen != entered_at.end()) {
      const std::size_t first = seen->second;
      out.push_back({{stack.begin() + static_cast<long>(first), stack.end()}, true});
      for (; stack.size() > first; stack.pop_back())
        entered_at.erase(vertices.group(entry_end(stack.back())));
    }
    entered_at[vertex] = stack.size();
    stack.push_back(step);
  }
  out.push_back({std::move(stack), true});
}

}  // namespace

Link::Link(std::vector<const Edge*> run) : edges(std::move(run)) {
  for (const Edge* edge : edges) {
    const std::vector<Vec3> points = rough_polyline(*edge);
    polyline.insert(polyline.end(), points.begin(), points.end());
  }
  start = polyline.front();
  end = polyline.back();
  for (std::size_t i = 0; i + 1 < polyline.size(); ++i)
    length += occt_ph::length(polyline[i + 1] - polyline[i]);
}

EdgeList significant(const std::vector<Edge>& edges, double negligible) {
  EdgeList kept;
  std::vector<Vec3> hull;
  for (const Edge& edge : edges) {
    hull.clear();
    add_hull_points(edge, hull);
    const auto is_apart = [&](Vec3 p) { return length(p - hull.front()) > negligible; };
    if (std::any_of(hull.begin(), hull.end(), is_apart)) kept.push_back(&edge);
  }
  return kept;
}

std::vector<Link> one_link_each(const EdgeList& edges) {
  std::vector<Link> links;
  links.reserve(edges.size());
  for (const Edge* edge : edges) links.emplace_back(EdgeList{edge});
  return links;
}

Vec3 entry_point(const std::vector<Link>& links, Step step) {
  return step.backwards ? links[step.link].end : links[step.link].start;
}
Vec3 exit_point(const std::vector<Link>& links, Step step) {
  return entry_point(links, {step.link, !step.backwards});
}

double walk_length(const std::vector<Link>& links, const Walk& walk) {
  double total = 0;
  for (const Step step : walk.steps) total += links[step.link].length;
  return total;
}

double enclosed_area(const std::vector<Link>& links, const Walk& walk) {
  const Vec3 origin = entry_point(links, walk.steps.front());
  Vec3 area;
  for (const Step step : walk.steps) {
    const std::vector<Vec3>& points = links[step.link].polyline;
    for (std::size_t i = 0; i + 1 < points.size(); ++i)
      area = area + cross(points[i] - origin, points[i + 1] - origin) * (step.backwards ? -0.5 : 0.5);
  }
  return length(area);
}

Walks walk_links(const std::vector<Link>& links, double gap, double same_place) {
  std::vector<Vec3> ends;
  for (const Link& link : links) ends.insert(ends.end(), {link.start, link.end});
  std::vector<int> partner(ends.size(), -1);
  DisjointSets vertices(ends.size());
  const std::vector<NearPair> pairs = near_pairs(ends, gap);
  for (const auto [distance, a, b] : pairs) {
    // The two ends of a short edge are close without being a joint.
    if (a / 2 == b / 2 && distance > links[a / 2].length / 4) continue;
    if (distance <= same_place) vertices.merge(a, b);
    if (partner[a] >= 0 || partner[b] >= 0) continue;
    partner[a] = b;
    partner[b] = a;
  }

  Walks result;
  std::vector<bool> walked(links.size());
  const auto walk_from = [&](int end) {
    Walk walk;
    for (; end >= 0 && !walked[end / 2]; end = partner[end ^ 1]) {
      walked[end / 2] = true;
      walk.steps.push_back({end / 2, end % 2 == 1});
    }
    if (end >= 0) return add_simple_loops(walk, vertices, result.walks);
    result.walks.push_back(std::move(walk));
  };
  for (int end = 0; end < static_cast<int>(ends.size()); ++end)
    if (partner[end] < 0 && !walked[end / 2]) walk_from(end);
  for (int end = 0; end < static_cast<int>(ends.size()); end += 2)
    if (!walked[end / 2]) walk_from(end);

  const auto is_long = [&](int end) { return links[end / 2].length > 2 * gap; };
  for (const auto [distance, a, b] : pairs) {
    const int joined = partner[a] >= 0 ? a : b, free = a + b - joined;
    if (partner[joined] >= 0 && partner[free] < 0 && is_long(free) && is_long(joined) &&
        is_long(partner[joined]))
      result.fork = ends[free];
  }
  return result;
}

void drop_duplicates(std::vector<Link>& links, const std::vector<Link>& known, double gap) {
  const auto first_own = static_cast<int>(known.size());
  const auto link = [&](int i) -> const Link& { return i < first_own ? known[i] : links[i - first_own]; };
  std::vector<Vec3> middles(known.size() + links.size());
  for (std::size_t i = 0; i < middles.size(); ++i)
    middles[i] = point_at_share(link(static_cast<int>(i)), 0.5);
  std::vector<bool> duplicate(middles.size());
  for (const NearPair& pair : near_pairs(middles, gap))
    if (pair.b >= first_own && !duplicate[pair.b])
      duplicate[pair.b] = retraces(link(pair.a), link(pair.b), gap);
  std::vector<Link> kept;
  for (std::size_t i = 0; i < links.size(); ++i)
    if (!duplicate[known.size() + i]) kept.push_back(std::move(links[i]));
  links = std::move(kept);
}

}  // namespace occt_ph::detail
