// Internal. Loose edges that were drawn over each other.
#pragma once

#include <occt_ph/input/links.h>

#include <deque>
#include <optional>

namespace occt_ph::detail {

struct Overlap {
  std::size_t edge;
  std::vector<std::pair<double, double>> stretches;  ///< In order, by the edge's own parameter.
  double distance;                                   ///< The furthest that they are from the other edges.
};

/// The stretches of `edges` that lie along a longer one, or along one of `fixed`. Each begins and ends where
/// one of the two edges does. It is longer than the gap, and far longer unless the two agree to within
/// `rounding`.
std::vector<Overlap> find_overlaps(const EdgeList& edges, const EdgeList& fixed, double gap, double rounding);

/// What is left of the edge. The parts are put in `storage`.
EdgeList remainders(const SourceEdge& source, const Overlap& overlap, double shortest,
                    std::deque<Edge>& storage);

}  // namespace occt_ph::detail
