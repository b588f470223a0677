// Internal. The tips of horns and cracks.
#pragma once

#include <occt_ph/planar/strand.h>

namespace occt_ph::detail {

/// Where its walls touch or cross, a horn or a crack encloses nothing, so tracing cuts it off; at a tangent
/// tip that is the root of epsilon from the end. Its offset must still go around the true tip. This puts such
/// parts, up to a mean `width`, back into one of the loops that were traced from `paths`. Owners are indices
/// of paths.
Strands with_hairs(const Strands& loop, const std::vector<Strands>& loops, const std::vector<Path>& paths,
                   double width);

}  // namespace occt_ph::detail
