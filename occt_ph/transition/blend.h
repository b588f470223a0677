// Internal. The G2 blend between two ends: a PH curve of degree 9 (Sir and Juettler, 2007).
#pragma once

#include <occt_ph/planar/piece.h>

#include <optional>

namespace occt_ph::detail {

struct BlendEnd {
  Point point, tangent;  ///< The tangent is a unit vector, in the blend's direction of travel.
  double curvature = 0;  ///< Leftward.
  double tension = 1;    ///< Multiplies the speed that the fairest blend has here.
};

/// Nothing if each one has a loop or a cusp. The points must differ.
std::optional<Piece> fairest_blend(const BlendEnd& from, const BlendEnd& to);

/// Of a PH piece without a factor, either way.
double greatest_curvature(const Piece& piece);

}  // namespace occt_ph::detail
