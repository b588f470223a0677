// What an offset is measured from: the outline of a source's material, found by winding numbers alone.
#pragma once

#include "course.h"
#include "faces.h"

namespace testing {

struct Corner {
  Xy point, in, out;
  double turn;    ///< To the left, so positive where the right side opens. A horn has pi, and a crack -pi.
  int loop = -1;  ///< Among the boundary's faces, if it is on one of their loops.
};

struct Boundary {
  std::vector<Course> sides;  ///< With the material on their left.
  std::vector<Corner> corners;
  std::vector<Course> maybe_sides;  ///< Thin loops in the material, and hairs that do not start and end at
                                    ///< one place of the outline.
  std::vector<Xy> tangles;          ///< Where sides leave one point together, and the corners of thin loops.
  Faces faces = {};
  bool is_reversed = false;

  Boundary reversed() const;
  void add(const Boundary& other);
};

/// The points that a face or a closed wire of the source winds around.
class Region {
 public:
  explicit Region(const occt_ph::Shape& source);
  bool holds(Xy p) const;
  /// Without `overlapping`, the wires must be simple, apart, and run the right way.
  Boundary boundary(bool overlapping, double thin) const;

 private:
  occt_ph::Shape source_;
  std::vector<Outline> bodies_;
};

/// A wire taken as a line, with its right side as the one to offset.
Boundary boundary_of_path(const occt_ph::Wire& wire);

}  // namespace testing
