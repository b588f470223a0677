// Internal. Edges that are to be put end to end, and ridding them of copies and litter.
#pragma once

#include <occt_ph/geometry/shape.h>
#include <occt_ph/support/history.h>

#include <vector>

namespace occt_ph::detail {

struct SourceEdge {
  const Edge* edge;
  Lineage lineage;
};
using EdgeList = std::vector<SourceEdge>;

/// Those that are larger than `negligible`. The first of all has the index `first`.
EdgeList significant(const std::vector<Edge>& edges, int first, double negligible);

/// Edges that are known to follow each other.
struct Link {
  EdgeList edges;
  Vec3 start, end;
  std::vector<Vec3> polyline;
  double length = 0;

  explicit Link(EdgeList run);
  Link(EdgeList run, std::vector<Vec3> points);
};
using Links = std::vector<Link>;

Links one_link_each(const EdgeList& edges);

/// Link i has the ends 2 i and 2 i + 1.
std::vector<Vec3> ends_of(const Links& links);

struct NearPair {
  double distance;
  int a, b;
};

/// The closest first.
std::vector<NearPair> near_pairs(const std::vector<Vec3>& points, double reach);

/// Returns how many.
std::size_t remove_links(Links& links, const std::vector<bool>& unwanted);

/// The links that retrace an earlier one, or one of `known`, within `gap`.
std::vector<bool> find_duplicates(const Links& links, const Links& known, double gap);

/// The links shorter than the gap that lie where longer ones meet, and are not needed there: they have a
/// loose end, or step back. A sharp join would make a spike of them.
std::vector<bool> find_litter(const Links& links, double gap);

}  // namespace occt_ph::detail
