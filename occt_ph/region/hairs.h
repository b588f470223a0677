// Internal. The tips of horns and cracks.
#pragma once

#include <occt_ph/planar/strand.h>

namespace occt_ph::detail {

struct HairSize {
  double most_width, least_width = -1;  ///< On average.
  double speck = 0;                     ///< A stretch this short may have any shape.
  double tiny_loop = 0;                 ///< A stretch this short is no hair, but leaves its corner unsure.
};

struct Hairy {
  std::vector<Strands> loops;  ///< None if there are no hairs.
  /// Each tiny loop, and the root and tip of each hair that starts at a corner or a crossing.
  std::vector<Point> tangles;
};

/// Cleaning can open a part of a hair, which tracing then takes for a loop of its own.
void remove_hair_loops(std::vector<Strands>& loops, const std::vector<Path>& paths, HairSize size);

/// Where its walls touch or cross, a horn or a crack encloses nothing, so tracing cuts it off; at a tangent
/// tip that is the root of epsilon from the end. Its offset must still go around the true tip. Tracing also
/// skips slices shorter than epsilon, which may hold a corner's direction. This puts both back into the loops
/// that were traced from `paths`. Owners are indices of paths.
Hairy with_hairs(const std::vector<Strands>& loops, const std::vector<Path>& paths, HairSize size);

}  // namespace occt_ph::detail
