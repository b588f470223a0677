#include <occt_ph/input/web.h>

#include <occt_ph/input/overlaps.h>
#include <occt_ph/input/stubs.h>
#include <occt_ph/math/vec3.h>
#include <occt_ph/nurbs/space_curve.h>
#include <occt_ph/support/wording.h>

#include <algorithm>

namespace occt_ph::detail {
namespace {

using SharedEdges = std::shared_ptr<const std::vector<Edge>>;

SharedEdges shared(std::vector<Edge> edges) { return std::make_shared<std::vector<Edge>>(std::move(edges)); }

/// The start of the first edge that is changed or gone in the shorter list.
Vec3 first_difference(const std::vector<Edge>& all, const std::vector<Edge>& fewer) {
  const auto same_ends = [](const Edge& a, const Edge& b) {
    return length(start_point(a) - start_point(b)) + length(end_point(a) - end_point(b)) == 0;
  };
  return start_point(*std::mismatch(fewer.begin(), fewer.end(), all.begin(), same_ends).second);
}

std::vector<Vec3> ends_and_middles(const std::vector<Edge>& edges) {
  std::vector<Vec3> points;
  for (const Edge& edge : edges) {
    const std::vector<Vec3> along = rough_polyline(edge);
    points.insert(points.end(), {along.front(), along[along.size() / 2], along.back()});
  }
  return points;
}

class Reader {
 public:
  Reader(const std::vector<Link>& open_wires, const std::vector<Link>& known, const ChainOptions& options)
      : open_wires_(open_wires), known_(known), options_(options) {}

  Web connect(const SharedEdges& edges) const {
    std::vector<Link> links = one_link_each(significant(*edges, options_.negligible));
    EdgeList in_wires;
    for (const Link& wire : open_wires_)
      if (wire.edges.size() > 1 && !links.empty())
        in_wires.insert(in_wires.end(), wire.edges.begin(), wire.edges.end());
    if (!in_wires.empty()) drop_duplicates(links, one_link_each(in_wires), options_.gap);
    links.insert(links.end(), open_wires_.begin(), open_wires_.end());
    drop_duplicates(links, known_, options_.gap);
    Walks found = walk_links(links, options_.gap, options_.negligible);
    return {edges, std::move(links), std::move(found)};
  }

  // Stubs at a vertex can each take one of the ends that should have met there.
  std::optional<Web> closed(Web web, Report& report) const {
    if (is_all_outlines(web)) return web;
    const std::size_t stubs = drop_stubs_at_ends(web.links, options_.gap);
    if (stubs == 0) return std::nullopt;
    web.found = walk_links(web.links, options_.gap, options_.negligible);
    if (!is_all_outlines(web)) return std::nullopt;
    report.notes.push_back("Left out " + count_text(stubs, "edge") + " shorter than the gap.");
    return web;
  }

 private:
  bool is_all_outlines(const Web& web) const {
    return std::all_of(web.found.walks.begin(), web.found.walks.end(), [&](const Walk& walk) {
      return is_speck(web.links, walk, options_.gap) ||
             (walk.closed && enclosed_area(web.links, walk) > options_.gap * walk_length(web.links, walk));
    });
  }

  const std::vector<Link>&open_wires_, &known_;
  const ChainOptions& options_;
};

}  // namespace

Web read_web(const std::vector<Edge>& loose, const std::vector<Link>& open_wires,
             const std::vector<Link>& known, const ChainOptions& options, Report& report) {
  const Reader reader(open_wires, known, options);
  const SharedEdges merged = shared(merge_overlaps(loose, options.gap, options.negligible)),
                    roughly_merged = shared(merge_overlaps(*merged, 10 * options.gap, options.gap));
  Web plain = reader.connect(merged);
  std::optional<Web> closed = reader.closed(plain, report);
  // Where two outlines share a part of a side, as in a T, each needs its own.
  if (!closed && merged->size() < loose.size()) closed = reader.closed(reader.connect(shared(loose)), report);
  if (roughly_merged->size() < merged->size()) {
    const std::string place = position_text(first_difference(*merged, *roughly_merged));
    if (closed) {
      report.notes.push_back(
          "Edges near " + place +
          " run within the gap of each other without coinciding, so a crack may part them.");
      return std::move(*closed);
    }
    closed = reader.closed(reader.connect(roughly_merged), report);
    if (closed) note_gap(SpaceCurve(*roughly_merged).farthest_of(ends_and_middles(*merged)), report);
    if (closed)
      report.notes.push_back("Merged edges that overlap to within the gap, as near " + place +
                             ". The error bound is measured from the mended outline.");
  }
  return closed ? std::move(*closed) : std::move(plain);
}

}  // namespace occt_ph::detail
