#include <occt_ph/input/chain.h>

#include <occt_ph/geometry/error.h>
#include <occt_ph/input/links.h>
#include <occt_ph/input/stubs.h>
#include <occt_ph/input/web.h>
#include <occt_ph/math/vec3.h>
#include <occt_ph/nurbs/edges.h>
#include <occt_ph/support/wording.h>

#include <tuple>

namespace occt_ph::detail {
namespace {

/// An opening up to this share of an outline's length looks like a gap, not like an open path.
constexpr double kSuspectOpening = 0.02;

bool follow_each_other(const EdgeList& edges, double gap) {
  for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
    const Vec3 end = end_point(*edges[i]);
    const double step = length(start_point(*edges[i + 1]) - end);
    // Among edges shorter than the gap, a wrong direction would pass too.
    if (step > gap || step > 2 * length(end_point(*edges[i + 1]) - end) + 1e-3 * gap) return false;
  }
  return true;
}

// The direction must not depend on the order of the edges, since it decides which side is left.
void orient_by_majority(const std::vector<Link>& links, Walk& walk) {
  double forwards = 0;
  for (const Step step : walk.steps)
    forwards += step.backwards ? -links[step.link].length : links[step.link].length;
  const Vec3 a = entry_point(links, walk.steps.front()), b = exit_point(links, walk.steps.back());
  const bool tied = std::abs(forwards) <= 1e-9 * walk_length(links, walk);
  if (tied ? std::tie(a.x, a.y, a.z) <= std::tie(b.x, b.y, b.z) : forwards > 0) return;
  std::reverse(walk.steps.begin(), walk.steps.end());
  for (Step& step : walk.steps) step.backwards = !step.backwards;
}

std::string gap_text(Vec3 a, Vec3 b) {
  return "a gap of " + length_text(length(b - a)) + " between " + position_text(a) + " and " +
         position_text(b);
}

class Chainer {
 public:
  Chainer(const ChainOptions& options, Report& report) : options_(options), report_(report) {}

  std::vector<Chain> run(const Shape& shape, Watch& watch) {
    std::vector<std::vector<ClosedWire>> faces(shape.faces.size());
    watch.for_each(faces.size(), faces.size(), 0.03, [&](std::size_t face) {
      for (const Wire& wire : shape.faces[face].wires)
        faces[face].push_back(examine_closed(significant(wire.edges, options_.negligible)));
    });
    for (std::size_t face = 0; face < faces.size(); ++face)
      for (ClosedWire& wire : faces[face]) add_closed(std::move(wire), static_cast<int>(face));
    std::vector<Link> open_wires;
    for (const Wire& wire : shape.wires) {
      const EdgeList edges = significant(wire.edges, options_.negligible);
      if (wire.closed) {
        add_closed(examine_closed(edges), -1);
      } else if (!edges.empty() && follow_each_other(edges, options_.gap)) {
        open_wires.emplace_back(edges);
      } else {
        for (Link& link : one_link_each(edges)) open_wires.push_back(std::move(link));
      }
    }
    if (!shape.edges.empty() || !open_wires.empty()) add_loose(shape.edges, open_wires);
    return std::move(chains_);
  }

 private:
  struct ClosedWire {
    EdgeList edges;
    std::vector<Edge> in_order;  // none if the edges are yet to be sorted
  };

  ClosedWire examine_closed(EdgeList edges) const {
    std::vector<Edge> in_order;
    if (!edges.empty() && follow_each_other(edges, options_.gap) &&
        length(end_point(*edges.back()) - start_point(*edges.front())) <= options_.gap) {
      in_order.reserve(edges.size());
      for (const Edge* edge : edges) in_order.push_back(*edge);
    }
    return {std::move(edges), std::move(in_order)};
  }

  void add(const std::vector<Link>& links, const Walk& walk, int face) {
    Chain chain{{}, walk.closed, face};
    for (const Step step : walk.steps) {
      const EdgeList& edges = links[step.link].edges;
      for (std::size_t i = 0; i < edges.size(); ++i)
        chain.edges.push_back(step.backwards ? reversed(*edges[edges.size() - 1 - i]) : *edges[i]);
    }
    chains_.push_back(std::move(chain));
  }

  // The source says that this wire is closed, so its own gaps count for more than the option.
  void add_closed(ClosedWire wire, int face) {
    const EdgeList& edges = wire.edges;
    if (edges.empty()) return;
    in_closed_wires_.insert(in_closed_wires_.end(), edges.begin(), edges.end());
    if (!wire.in_order.empty()) return chains_.push_back({std::move(wire.in_order), true, face});
    std::vector<Link> links = one_link_each(edges);
    double perimeter = 0;
    for (const Link& link : links) perimeter += link.length;
    const auto is_open = [](const Walk& walk) { return !walk.closed; };
    for (double gap = options_.gap;; gap *= 10) {
      const std::vector<Walk> walks = walk_links(links, gap, options_.negligible).walks;
      const auto open = std::find_if(walks.begin(), walks.end(), is_open);
      if (open == walks.end()) {
        for (const Walk& walk : walks) add(links, walk, face);
        return;
      }
      if (gap > kSuspectOpening * perimeter / 10)
        throw Error(ErrorCode::Gap, "A wire that should be closed has " +
                                        gap_text(exit_point(links, open->steps.back()),
                                                 entry_point(links, open->steps.front())) +
                                        ".");
      drop_duplicates(links, {}, options_.gap);
    }
  }

  void add_loose(const std::vector<Edge>& edges, const std::vector<Link>& open_wires) {
    Web web = read_web(edges, open_wires, one_link_each(in_closed_wires_), options_, report_);
    const std::vector<Link>& links = web.links;
    Walks& found = web.found;
    if (found.fork)
      throw Error(ErrorCode::Branch,
                  "The edges fork at " + position_text(*found.fork) +
                      ", so they make no single path. Remove the extra edge, or take one path at a time.");
    std::vector<Walk> open;
    std::size_t specks = 0;
    for (Walk& walk : found.walks) {
      if (found.walks.size() > 1 && is_speck(links, walk, options_.gap)) {
        ++specks;
        continue;
      }
      specks += drop_stubs(links, walk, options_.gap);
      if (!walk.closed) orient_by_majority(links, walk);
      if (!walk.closed) open.push_back(walk);
      add(links, walk, -1);
    }
    if (specks > 0)
      report_.notes.push_back("Left out " + count_text(specks, "stray path") + " shorter than the gap.");
    if (!options_.expect_open && !open.empty()) report_wide_gaps(links, open);
  }

  // Open paths that a wider gap would close around a real area were most likely meant as an outline.
  void report_wide_gaps(const std::vector<Link>& links, const std::vector<Walk>& open) {
    std::vector<Link> paths;
    double longest = 0;
    for (const Walk& walk : open) {
      Link& path = paths.emplace_back(links[walk.steps.front().link]);
      path.polyline.clear();
      for (const Step step : walk.steps) {
        const std::vector<Vec3>& points = links[step.link].polyline;
        if (step.backwards)
          path.polyline.insert(path.polyline.end(), points.rbegin(), points.rend());
        else
          path.polyline.insert(path.polyline.end(), points.begin(), points.end());
      }
      path.start = path.polyline.front();
      path.end = path.polyline.back();
      path.length = walk_length(links, walk);
      longest = std::max(longest, path.length);
    }
    // Among very many paths the search stays local, or it would compare all with all.
    const double reach =
        4 * kSuspectOpening * longest / std::max(1.0, static_cast<double>(paths.size()) / 500);
    for (const Walk& ring : walk_links(paths, reach, 0).walks) {
      if (!ring.closed) continue;
      Line widest{};
      for (std::size_t i = 0; i < ring.steps.size(); ++i) {
        const Line joint{exit_point(paths, ring.steps[i]),
                         entry_point(paths, ring.steps[(i + 1) % ring.steps.size()])};
        if (length(joint.end - joint.start) >= length(widest.end - widest.start)) widest = joint;
      }
      const double width = length(widest.end - widest.start), perimeter = walk_length(paths, ring);
      if (width > kSuspectOpening * perimeter || enclosed_area(paths, ring) < width * perimeter) continue;
      const std::string gap = gap_text(widest.start, widest.end);
      if (ring.steps.size() > 1 || open[ring.steps.front().link].steps.size() > 1)
        throw Error(ErrorCode::Gap,
                    "The outline has " + gap + ", wider than the " + length_text(options_.gap) +
                        " allowed. Raise the gap to close it, or choose a side to treat it as an open path.");
      report_.notes.push_back("A path with " + gap + " is treated as open. Raise the gap to close it.");
    }
  }

  const ChainOptions& options_;
  Report& report_;
  std::vector<Chain> chains_;
  EdgeList in_closed_wires_;
};

}  // namespace

std::vector<Chain> chain_edges(const Shape& shape, const ChainOptions& options, Report& report,
                               Watch& watch) {
  return Chainer(options, report).run(shape, watch);
}

}  // namespace occt_ph::detail
