// Internal. The cycles of an undirected graph, which may have loops and parallel edges.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace occt_ph::detail {

using GraphEdge = std::pair<int, int>;

/// For each edge the number of its block, from 0, or -1 if it is a bridge. Two edges are in one block if a
/// simple cycle passes both.
std::vector<int> blocks_of(const std::vector<GraphEdge>& edges, int vertices);

/// A word for each edge of a connected graph, such that those at any vertex cancel under exclusive or, and
/// those of any other set do so only by a chance of 2^-64 (Pritchard and Thurimella, 2011). In a drawing, the
/// words of the edges that a ray crosses therefore cancel just if it starts in the outer face.
std::vector<std::uint64_t> cycle_labels(const std::vector<GraphEdge>& edges, int vertices);

}  // namespace occt_ph::detail
