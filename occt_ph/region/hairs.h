// Internal. The tips of horns and cracks.
#pragma once

#include <occt_ph/planar/strand.h>

namespace occt_ph::detail {

/// The range of a hair's mean width.
struct HairWidth {
  double most, least = -1;
};

/// Where its walls touch or cross, a horn or a crack encloses nothing, so tracing cuts it off; at a tangent
/// tip that is the root of epsilon from the end. Its offset must still go around the true tip. This puts such
/// parts back into the loops that were traced from `paths`, and gives none if there
/// are none. Owners are indices of paths.
std::vector<Strands> with_hairs(const std::vector<Strands>& loops, const std::vector<Path>& paths,
                                HairWidth width);

}  // namespace occt_ph::detail
