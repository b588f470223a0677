// Internal. Where a stretch of curve comes from, carried through an operation and published as an Origin.
#pragma once

#include <occt_ph/geometry/shape.h>

#include <vector>

namespace occt_ph::detail {

/// Source edge i starts at vertex 2 i and ends at vertex 2 i + 1. Edges that meet go by one number there.
struct Lineage {
  int edge = -1;
  int head = -1, tail = -1;               ///< The edge's vertices behind and ahead.
  bool at_head = false, at_tail = false;  ///< The stretch reaches them.
  Role role = Role::Side;
  int section = 0;  ///< A long smooth edge is parted where this changes. From 1, or 0 if that is open.

  static Lineage of_edge(int edge) { return {edge, 2 * edge, 2 * edge + 1, true, true}; }

  /// Of the part between two shares of the way, in either order.
  Lineage part(double from, double to) const {
    const auto reaches = [&](double share) { return (share <= 0 && at_head) || (share >= 1 && at_tail); };
    return {edge,   from <= to ? head : tail, from <= to ? tail : head, reaches(from), reaches(to), role,
            section};
  }

  /// Of a join or a cap at its start.
  Lineage corner(Role as) const {
    return {edge, at_head ? head : -1, at_head ? head : -1, at_head, at_head, as};
  }
};

/// Fills `out` up to `size` with the parts of one stretch.
inline void share_out(const Lineage& whole, std::size_t size, std::vector<Lineage>& out) {
  for (const std::size_t first = out.size(); out.size() < size;)
    out.push_back(whole.part(out.size() == first ? 0 : 0.5, out.size() + 1 == size ? 1 : 0.5));
}

/// An edge of a result may span several stretches.
struct EdgeLineage {
  Lineage first, main, last;

  static EdgeLineage of(const Lineage& only) { return {only, only, only}; }
};

/// Adds those of `count` edges that together have this lineage.
void add_parts(const EdgeLineage& whole, std::size_t count, std::vector<EdgeLineage>& out);

/// From one lineage for each of the wire's edges.
void set_origins(Wire& wire, const std::vector<EdgeLineage>& lineages);

}  // namespace occt_ph::detail
