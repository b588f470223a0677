// Internal. Runs of edges that are to be put end to end, and the search for their neighbours.
#pragma once

#include <occt_ph/geometry/shape.h>

#include <optional>

namespace occt_ph::detail {

using EdgeList = std::vector<const Edge*>;

/// Those that are larger than `negligible`.
EdgeList significant(const std::vector<Edge>& edges, double negligible);

/// Edges that are known to follow each other.
struct Link {
  std::vector<const Edge*> edges;
  Vec3 start, end;
  std::vector<Vec3> polyline;
  double length = 0;

  explicit Link(std::vector<const Edge*> run);
};

std::vector<Link> one_link_each(const EdgeList& edges);

struct Step {
  int link;
  bool backwards;
};

struct Walk {
  std::vector<Step> steps;
  bool closed = false;
};

Vec3 entry_point(const std::vector<Link>& links, Step step);
Vec3 exit_point(const std::vector<Link>& links, Step step);
double walk_length(const std::vector<Link>& links, const Walk& walk);
double enclosed_area(const std::vector<Link>& links, const Walk& walk);

struct Walks {
  std::vector<Walk> walks;
  std::optional<Vec3> fork;  ///< A free end at a place where other ends are joined.
};

/// Joins ends that are within `gap`, the closest first. Ends within `same_place` are one vertex, and a closed
/// walk is cut into loops that pass no vertex twice.
Walks walk_links(const std::vector<Link>& links, double gap, double same_place);

/// Removes the links that retrace an earlier one, or one of `known`, within `gap`.
void drop_duplicates(std::vector<Link>& links, const std::vector<Link>& known, double gap);

}  // namespace occt_ph::detail
