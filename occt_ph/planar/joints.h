// Internal. Whether consecutive pieces can be one edge.
#pragma once

#include <occt_ph/planar/piece.h>

namespace occt_ph::detail {

/// Whether two consecutive pieces lie on one line or one circle within `slack`, or are curves of one source
/// edge with a kink of at most `widest_kink`.
bool are_one_edge(const Piece& before, const Piece& after, double slack, double widest_kink);

/// How far a joint of two Bezier pieces must move for them to share a tangent; infinite if they cannot.
double kink(const Piece& before, const Piece& after);

}  // namespace occt_ph::detail
