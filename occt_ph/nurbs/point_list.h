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

/// Whether the two ends come together in a narrow wedge, as at an airfoil's trailing edge.
bool ends_in_trailing_edge(const Points& points);

/// The running length of the polygon, from 0. A closed one has one value more than it has points.
std::vector<double> chord_parameters(const Points& points, bool closed);

}  // namespace occt_ph::detail
