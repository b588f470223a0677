// Internal. Two tangent arcs between two points with tangents.
#pragma once

#include <occt_ph/planar/piece.h>
#include <occt_ph/spline/tangents.h>

namespace occt_ph::detail {

/// A point of a plane curve, with its unit tangent and its leftward curvature.
struct Node {
  Point point, tangent;
  double curvature = 0;
};

inline ChordAngles chord_angles(const Node& from, const Node& to) {
  return chord_angles(from.point, from.tangent, to.point, to.tangent);
}

/// The joint of the biarc whose first arc has the share u of the way, for u in (0, 1).
Node biarc_joint(const Node& from, const Node& to, double u);

/// The share at which the first arc turns by `turning`. The span must turn.
inline double share_for_turning(ChordAngles angles, double turning) {
  return (turning - angles.a + angles.b) / (angles.a + angles.b);
}

/// The arc, or line, that leaves `from` along its tangent and ends at `end`.
Piece tangent_arc(const Node& from, Point end);

}  // namespace occt_ph::detail
