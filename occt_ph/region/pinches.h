// Internal. The wires of a face may not touch, but a bevel passes right through the tip of a horn.
#pragma once

#include <occt_ph/planar/strand.h>

namespace occt_ph::detail {

/// Where a corner is within `epsilon` of another loop, cuts `reach` off both its sides. Welding then closes
/// it again, clear of the other loop. Returns whether it has cut any.
bool part_pinches(std::vector<Strands>& loops, double epsilon, double reach);

}  // namespace occt_ph::detail
