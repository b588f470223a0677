// Internal. Loose lines and arcs that were drawn over each other.
#pragma once

#include <occt_ph/geometry/shape.h>

namespace occt_ph::detail {

/// The edges, with lines that run along each other for more than `gap` made one, and arcs that overlap at
/// all. It runs as the longest did.
std::vector<Edge> merge_overlaps(const std::vector<Edge>& edges, double gap, double straightness);

}  // namespace occt_ph::detail
