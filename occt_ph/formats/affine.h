// Internal. Moving, turning, mirroring and stretching edges, exactly.
#pragma once

#include <occt_ph/math/vec3.h>

namespace occt_ph::detail {

/// By the images of the axes and of the origin.
struct Affine {
  Vec3 x{1, 0, 0}, y{0, 1, 0}, z{0, 0, 1}, origin = {};

  static Affine shift(Vec3 by) { return {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, by}; }
  static Affine scale(Vec3 by) { return {{by.x, 0, 0}, {0, by.y, 0}, {0, 0, by.z}}; }
  /// About z. Quarter turns are exact.
  static Affine turn(double degrees);

  Vec3 direction(Vec3 v) const { return x * v.x + y * v.y + z * v.z; }
  Vec3 operator()(Vec3 p) const { return direction(p) + origin; }
  /// First `inner`, and then this.
  Affine operator*(const Affine& inner) const {
    return {direction(inner.x), direction(inner.y), direction(inner.z), (*this)(inner.origin)};
  }

  /// An arc that is stretched becomes the NURBS of its ellipse.
  void move(Edge& edge) const;
  void move(std::vector<Wire>& wires) const;
};

}  // namespace occt_ph::detail
