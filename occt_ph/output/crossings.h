// Internal. Whether approximating a shape has made its outlines cross.
#pragma once

#include <occt_ph/geometry/shape.h>

#include <optional>

namespace occt_ph::detail {

/// A place where wires of one plane face cross, or meet other than end to end.
std::optional<Vec3> find_crossing(const std::vector<Wire>& wires);

/// The same for each face of a shape, and each of its closed plane wires. A hole that has left its face
/// counts too.
std::optional<Vec3> find_crossing(const Shape& shape);

}  // namespace occt_ph::detail
