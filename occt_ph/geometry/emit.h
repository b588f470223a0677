// Internal. The last step of every operation on plane shapes: from paths back to edges in space.
#pragma once

#include <occt_ph/geometry/piece.h>
#include <occt_ph/geometry/plane.h>

namespace occt_ph::detail {

/// Whether two consecutive pieces lie on one line or one circle, within `slack`.
bool same_line_or_circle(const Piece& before, const Piece& after, double slack);

/// Makes one edge of each straight run, each circular run, and each smooth run from one source edge.
class Emitter {
 public:
  /// No curve moves by more than a few `slack`.
  Emitter(const Plane& plane, double slack) : plane_(plane), slack_(slack) {}

  Wire wire(const Path& path);

  /// The furthest that any curve has moved.
  double error() const { return error_; }

 private:
  bool belong_together(const Piece& before, const Piece& after) const;
  void add_edges(const std::vector<Piece>& run, Wire& wire);
  void add_line_or_arc(const Piece* first, const Piece* last, Wire& wire);

  Plane plane_;
  double slack_;
  double error_ = 0;
};

}  // namespace occt_ph::detail
