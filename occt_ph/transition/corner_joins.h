// Internal. The G2 joins that replace one corner. Each corner has its own plane, so a wire need have none.
#pragma once

#include <occt_ph/transition/corner_chain.h>

namespace occt_ph::detail {

/// Of the room: a blend leaves a little of each side, so that it never ends on a corner.
constexpr double kUsableRoom = 0.98;

struct CornerJoin {
  double setback = kInfinity;  ///< How far it reaches along each side.
  bool is_spiral = false;      ///< It stays on the corner's own two lines.
  Edges edges = {};
};

/// A spiral, an arc and a spiral between two lines, whether or not they have room.
CornerJoin spiral_corner(const CornerChain& chain, std::size_t corner, double radius, double spiral_share);

/// About the shortest blend with no smaller radius. It has no edges if there is no room, or no plane.
CornerJoin blended_corner(const CornerChain& chain, std::size_t corner, double radius);

}  // namespace occt_ph::detail
