// Internal. Where the offsets of a long smooth curve are parted into edges.
//
// Later features name edges by their place, so the places are chosen on the base, for all distances at once.
#pragma once

#include <occt_ph/planar/piece.h>

namespace occt_ph::detail {

/// Sets the section of each piece of these paths, which belong to one part.
void mark_sections(std::vector<Path>& bases);

}  // namespace occt_ph::detail
