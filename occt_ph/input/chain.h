// Internal. Putting edges end to end.
#pragma once

#include <occt_ph/input/wide_gaps.h>
#include <occt_ph/support/budget.h>
#include <occt_ph/support/history.h>
#include <occt_ph/support/watch.h>

namespace occt_ph::detail {

/// Edges in order and direction. Their ends may still be a gap apart.
struct Chain {
  std::vector<Edge> edges;
  bool closed = false;
  int face = -1;
  std::vector<Lineage> lineages = {};  ///< One for each edge, or none.
  int block = -1;  ///< Chains that bound cells together have the same, and follow each other.
  std::optional<Vec3> first_fork = {}, last_fork = {};
};

struct ChainOptions {
  double gap = 0;
  double negligible = 0;  ///< Edges smaller than this are dropped.
  OnWideGap on_wide_gap = OnWideGap::Ignore;
  bool strokes = false;  ///< Curves that fork are lines of a map, and bound no cells.
};

inline void note_gap(double width, Report& report) {
  if (width > kConfusion && width > report.widest_gap) report.widest_gap = width;
}

/// The chains of a valid shape, without duplicate and negligible edges. They end at forks. An open chain runs
/// the way that most of its length ran.
std::vector<Chain> chain_edges(const Shape& shape, const ChainOptions& options, Report& report, Watch& watch);

}  // namespace occt_ph::detail
