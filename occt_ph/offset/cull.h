// Internal. Thinning out a crowded raw offset before its crossings are sought.
#pragma once

#include <occt_ph/planar/distance.h>
#include <occt_ph/planar/strand.h>

namespace occt_ph::detail {

/// Whether a typical strand has so many neighbours that culling costs less than crossing them.
bool is_crowded(const Strands& strands);

/// The strands without parts that are wholly within `radius` of one point of the base.
Strands cull(const Strands& strands, const DistanceField& base, double radius, Effort& effort);

}  // namespace occt_ph::detail
