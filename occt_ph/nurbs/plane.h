// Internal. Finding the plane of a set of points, and coordinates in it.
#pragma once

#include <occt_ph/math/point.h>
#include <occt_ph/math/vec3.h>

#include <optional>
#include <vector>

namespace occt_ph::detail {

struct Plane {
  Vec3 origin, x, y, normal;

  /// The plane with this unit normal that is centred on the points.
  static Plane through(const std::vector<Vec3>& points, Vec3 normal);

  Point project_direction(Vec3 way) const { return {dot(way, x), dot(way, y)}; }
  Point project(Vec3 p) const { return project_direction(p - origin); }
  Vec3 lift(Point p) const { return origin + (x * p.real() + y * p.imag()); }
  double height(Vec3 p) const { return std::abs(dot(p - origin, normal)); }
  Vec3 farthest(const std::vector<Vec3>& points) const;
  bool holds(const std::vector<Vec3>& points, double flatness) const {
    return std::all_of(points.begin(), points.end(), [&](Vec3 p) { return height(p) <= flatness; });
  }
};

constexpr Plane kXyPlane{{}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

inline Vec3 in_xy(Point p) { return {p.real(), p.imag(), 0}; }

/// A view that never lengthens a distance, and in which no plane that drawings commonly use is edge-on.
inline Point oblique_view(Vec3 p) { return {dot(p, unit(Vec3{3, -2, 0})), dot(p, unit(Vec3{-10, -15, 13}))}; }

/// The normal of the points' plane; nothing if they are within `flatness` of one line.
std::optional<Vec3> spanned_normal(const std::vector<Vec3>& points, double flatness);

/// The plane that suits the points best. Its normal leans towards `up`, or failing that +Z, -Y or +X:
/// the sides from which the top, front and right views look. Points in a line take the nearest such plane.
Plane fit_plane(const std::vector<Vec3>& points, Vec3 up, double flatness);

}  // namespace occt_ph::detail
