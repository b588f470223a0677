// Internal. Ordered points as the input of an operation.
#pragma once

#include <occt_ph/nurbs/plane.h>

namespace occt_ph::detail {

using Points = std::vector<Vec3>;

/// The diagonal of their box.
double size_of(const Points& points);

/// The indices of the points that differ from the one before; if closed, also from the first.
/// Throws Error if a point is not finite, or there are fewer than `least` or more than a million.
std::vector<std::size_t> distinct_points(const Points& points, bool closed, std::size_t least);

template <class T>
std::vector<T> picked(const std::vector<T>& values, const std::vector<std::size_t>& indices) {
  std::vector<T> result;
  result.reserve(indices.size());
  for (const std::size_t index : indices) result.push_back(values[index]);
  return result;
}

/// The indices of points that are each `spacing` from the one before, from the first on. An open list keeps
/// its last.
std::vector<std::size_t> spaced_points(const Points& points, bool closed, double spacing);
/// The indices of a polygon that is within `slack` of all the points (Douglas and Peucker, 1973).
std::vector<std::size_t> simplified_points(const Points& points, bool closed, double slack);

/// Whether the two ends come together in a narrow wedge, as at an airfoil's trailing edge.
bool ends_in_wedge(const Points& points);
/// Its chord, if the points lie as an airfoil section does: from its greatest x around a nose at x = 0, and
/// back to near their start. Otherwise 0.
double section_chord(const Points& points);
/// A wedge, or the ends of a section where those are corners.
bool ends_in_trailing_edge(const Points& points);

/// The running length of the polygon, from 0. A closed one has one value more than it has points.
std::vector<double> chord_parameters(const Points& points, bool closed);

}  // namespace occt_ph::detail
