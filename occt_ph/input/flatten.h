// Internal. From a watertight chain of edges in space to a path of regular pieces in its plane.
#pragma once

#include <occt_ph/input/chain.h>
#include <occt_ph/input/hooks.h>
#include <occt_ph/nurbs/plane.h>

namespace occt_ph::detail {

/// Arcs come out in parts of at most a quarter turn. Bezier pieces have tame weights and stop, if at all,
/// only at their ends; those that are really lines or arcs become such.
class Flattener {
 public:
  /// `noise` is the rounding that the input may carry. A turn tighter than `slack` is a corner.
  Flattener(double noise, double slack, HookRule hooks) : noise_(noise), slack_(slack), hooks_(hooks) {}
  Flattener(double noise, double slack) : Flattener(noise, slack, {slack}) {}

  Path flatten(const Chain& chain, const Plane& plane);

  /// The furthest that any curve has moved.
  double error() const { return projection_error_ + weld_error_ + cleaning_error_; }
  /// The ends whose direction has changed, as by losing a hook.
  const std::vector<Point>& turned() const { return turned_; }

 private:
  void add_regular(Piece&& piece, double moved, int depth, std::vector<Piece>& out);
  void add_bezier(Piece piece, double moved, int depth, std::vector<Piece>& out);
  /// Returns whether the start has turned more than the end.
  bool record_turns(const Piece& before, const Piece& after, double least);

  double noise_, slack_;
  HookRule hooks_;
  std::vector<Point> turned_;
  double projection_error_ = 0, weld_error_ = 0, cleaning_error_ = 0;
};

}  // namespace occt_ph::detail
