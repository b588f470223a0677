// Internal. Measures of a drawing's figures.
#pragma once

#include <occt_ph/geometry/drawing_file.h>
#include <occt_ph/math/point.h>

namespace occt_ph::detail {

/// The least box around them, seen from +Z.
Box box_around(const std::vector<Figure>& figures);

std::vector<std::size_t> edges_by_layer(const DrawingFile& drawing);

inline Color color_of(const Pen& pen, const DrawingFile& drawing) {
  return pen.color.value_or(drawing.layers[pen.layer].color);
}

/// A limit on the radius of fitted arcs that leaves the shape's own arcs whole, and their offsets. It is the
/// usual one unless the shape has larger arcs that bulge by more than the tolerance.
double radius_limit_for(const Shape& shape, double usual, double tolerance);

/// The same edges in wires, with their origins. Only ends that coincide are joined.
Shape chained(const Shape& shape);

/// For each edge of a result, the pen of its origin.
std::vector<Pen> pens_of(const Shape& result, const std::vector<Pen>& source_pens);

}  // namespace occt_ph::detail
