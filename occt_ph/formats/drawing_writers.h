// Internal. The text of a drawing whose wires are each parallel to XY.
#pragma once

#include <occt_ph/geometry/drawing_file.h>
#include <occt_ph/math/point.h>

namespace occt_ph::detail {

/// Of the last printed digit: the most that a curve moves when its numbers are rounded to that.
constexpr double kRoundingLeverage = 4;

/// The fewest with which a number of this unit is printed to within `step`.
inline int decimals_for(double unit, double step) {
  return static_cast<int>(std::max(1.0, std::ceil(std::log10(unit / step))));
}

/// Coordinates are printed to within `step`.
std::string dxf_text(const DrawingFile& drawing, double step, std::vector<std::string>& notes);

/// Its B-splines must be polynomial, and of degree 3 at most.
std::string svg_text(const DrawingFile& drawing, double step, std::vector<std::string>& notes);

/// In equal parts that turn by this angle at most.
inline int parts_of(const Arc& arc, double most) {
  constexpr double kJustOver = 1.001;  // a half turn and its rounding is still a half turn
  return 1 + static_cast<int>(arc.angle / (kJustOver * most));
}

inline const Arc* as_circle(const Wire& wire) {
  return wire.closed && wire.edges.size() == 1 ? std::get_if<Arc>(&wire.edges.front()) : nullptr;
}

}  // namespace occt_ph::detail
