// Internal. Lines and circles as one kind of curve, and fitting them to points.
#pragma once

#include <occt_ph/spline/biarc.h>

#include <optional>
#include <vector>

namespace occt_ph::detail {

/// The zeros of a |p|^2 + b . p + c for p from an origin, with |b|^2 - 4 a c = 1 (Pratt, 1987). A line has a
/// = 0. The form is about the distance to the right of travel.
struct Circle {
  Point origin;
  double a = 0;
  Point b;
  double c = 0;

  static Circle at(const Node& node) { return {node.point, node.curvature / 2, right_of(node.tangent), 0}; }
  bool is_line() const { return a == 0; }
  Circle seen_from(Point other) const;
  double distance(Point p) const;  ///< Positive to the right.
  Node foot(Point p) const;
  /// The furthest that a point of the segment is from it.
  double farthest(Point from, Point to) const;
};

/// Of its crossings, the one that is nearer to `near`.
std::optional<Point> crossing_of(const Circle& first, const Circle& second, Point near);
/// Where two tangent circles touch; none if they are one.
std::optional<Point> touching_point(const Circle& first, const Circle& second);

/// What a fit must do exactly.
struct Conditions {
  std::vector<Point> through = {};
  std::vector<Circle> touches = {};  ///< Going the same way.
};

/// Least squares for points in the order of travel. Each weighs as the length of polygon around it.
Circle fit_line(const Point* first, const Point* last);
Circle fit_circle(const Point* first, const Point* last);
/// The same under conditions, from a free fit. Nothing if there is none near that.
std::optional<Circle> constrained(const Circle& free, const Point* first, const Point* last,
                                  const Conditions& conditions);

}  // namespace occt_ph::detail
