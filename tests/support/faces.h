// Which face of a united source a point or a loop belongs to, by polygons.
#pragma once

#include "course.h"

namespace testing {

class Faces {
 public:
  /// The loop has the material on its left. Returns its index.
  int add_loop(const std::vector<Course>& sides, const std::vector<std::size_t>& loop);

  /// Whether `p` lies in the outline of another face than the loop's.
  bool is_in_another(int loop, Xy p) const;

 private:
  struct Polygon {
    std::vector<Xy> points;
    double area;
    Xy probe;
  };

  /// The innermost around `p`, or -1.
  int outline_around(Xy p) const;

  std::vector<Polygon> loops_;
};

}  // namespace testing
