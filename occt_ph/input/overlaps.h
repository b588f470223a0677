// Internal. Loose lines and arcs that were drawn over each other.
#pragma once

#include <occt_ph/geometry/shape.h>

namespace occt_ph::detail {

/// Of lines that run along each other for more than `gap`, and of arcs that overlap at all, the longest is
/// made to cover the others. Those are marked as `absorbed`, and edges that are marked already are left
/// alone.
void merge_overlaps(std::vector<Edge>& edges, double gap, double straightness, std::vector<bool>& absorbed);

}  // namespace occt_ph::detail
