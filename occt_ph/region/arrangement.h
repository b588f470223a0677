// Internal. Strands cut wherever they meet, as a directed graph.
#pragma once

#include <occt_ph/planar/strand.h>
#include <occt_ph/support/effort.h>

namespace occt_ph::detail {

/// Slices that follow each other with nothing else meeting them, so that they are all on a boundary or all
/// off it.
struct Run {
  std::vector<int> slices;
  int from = 0, to = 0;  ///< Nodes.
};

struct Arrangement {
  Strands slices;  ///< In the order of the strands that they come from.
  std::vector<Run> runs;
  int nodes = 0;
};

/// Points within `epsilon` of each other become one node.
Arrangement arrange(const Strands& strands, double epsilon, Effort& effort);

using Samples = boost::container::small_vector<Station, 5>;

/// A few places spread along the run, away from its nodes. The first is on its longest slice.
Samples sample(const Arrangement& arrangement, const Run& run);

}  // namespace occt_ph::detail
