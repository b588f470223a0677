// Internal. Putting edges end to end.
#pragma once

#include <occt_ph/geometry/report.h>
#include <occt_ph/geometry/shape.h>
#include <occt_ph/support/watch.h>

#include <string>

namespace occt_ph::detail {

/// Edges in order and direction. Their ends may still be a gap apart.
struct Chain {
  std::vector<Edge> edges;
  bool closed = false;
  int face = -1;
};

struct ChainOptions {
  double gap = 0;
  double negligible = 0;     ///< Edges smaller than this are dropped.
  bool expect_open = false;  ///< Open paths are meant, so loose edges that nearly close are no mistake.
};

/// Ends that OCCT cannot tell apart have no gap between them.
inline void note_gap(double width, Report& report) {
  if (width > 1e-7 && width > report.widest_gap) report.widest_gap = width;
}

/// The chains of a valid shape, without duplicate and negligible edges. An open chain runs the way that most
/// of its length ran. Throws Error where edges fork, or an outline has too wide a gap.
std::vector<Chain> chain_edges(const Shape& shape, const ChainOptions& options, Report& report, Watch& watch);

}  // namespace occt_ph::detail
