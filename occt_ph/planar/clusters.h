// Internal. Splitting a drawing into groups of paths that cannot affect each other.
#pragma once

#include <occt_ph/planar/piece.h>

namespace occt_ph::detail {

Box box_of(const Path& path);

/// The indices of boxes, grouped so that those of different groups are more than 2 `reach` apart.
/// Groups and their members keep the order of the boxes.
std::vector<std::vector<std::size_t>> clusters(std::vector<Box> boxes, double reach);

}  // namespace occt_ph::detail
