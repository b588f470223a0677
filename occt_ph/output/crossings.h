// Internal. Whether approximating a shape has made its outlines cross.
#pragma once

#include <occt_ph/geometry/shape.h>
#include <occt_ph/nurbs/plane.h>
#include <occt_ph/planar/piece.h>

#include <map>
#include <optional>

namespace occt_ph::detail {

/// The places where two wires, or one, cross or meet other than end to end, by their indices in order.
using Crossings = std::map<std::pair<int, int>, std::vector<Vec3>>;
/// Among those that share a plane, to within `flatness`.
Crossings find_crossings(const std::vector<Wire>& wires, double flatness);

/// A place where wires of one plane face cross, or meet other than end to end.
std::optional<Vec3> find_crossing(const std::vector<Wire>& wires);

/// The same for the fits of a face's paths, or of one path. A thin loop whose sides have merged or swapped
/// counts too, and a hole that has left its face.
std::optional<Vec3> find_spoiled_fit(const std::vector<Wire>& fits, const std::vector<Path>& originals,
                                     const Plane& plane);
std::optional<Vec3> find_spoiled_fit(const std::vector<Path>& fits, const std::vector<Path>& originals,
                                     const Plane& plane);

/// The same for each face of a shape, and each of its closed plane wires. A hole that has left its face
/// counts too.
std::optional<Vec3> find_crossing(const Shape& shape);

}  // namespace occt_ph::detail
