// Internal. Places of an outline where the least move would give it other corners.
#pragma once

#include <occt_ph/planar/piece.h>

namespace occt_ph::detail {

/// Whether it has a tip whose walls have changed sides, or are so close that they may.
bool has_unsure_tip(const Path& loop);

/// For united loops, returns the tips whose walls have changed sides, the places where walls touch within
/// `reach`, and the start and the tips of each loop that is at most `thin` wide. Marks as smooth those tips
/// that are no corner to put a mitre on.
std::vector<Point> settle_tangles(std::vector<Path>& loops, double reach, double thin);

}  // namespace occt_ph::detail
