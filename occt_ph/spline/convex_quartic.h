// Internal. The convex quartic Bezier curve with given points, tangents and curvatures at its ends.
#pragma once

#include <occt_ph/spline/biarc.h>

namespace occt_ph::detail {

/// A parabola has this fullness, and only with it does the error fall with order 6.
constexpr double kParabolaFullness = 2.0 / 3;

/// For a C-shaped span of less than half a turn, whose curvatures have the sign of the turn or are zero.
/// The control polygon is convex for a fullness in (0, 1].
Piece convex_quartic(const Node& from, const Node& to, double fullness);

/// The unsigned end curvatures from which the quartic of fullness 1 stays within `height` of its chord.
std::array<double, 2> curvatures_for_height(const Node& from, const Node& to, double height);

}  // namespace occt_ph::detail
