// Internal. The G2 joins between directed lines and circles in the plane.
#pragma once

#include <occt_ph/planar/piece.h>

namespace occt_ph::detail {

/// In mm. A shorter join would be no edge for OCCT.
constexpr double kShortestJoin = 1e-5;

struct Ray {
  Point point, direction;  ///< The direction is a unit vector.
};

struct Circle {
  Point center;
  double radius;  ///< Negative if it runs clockwise.
};

/// From the first to the second; no pieces if there is no such join.
using Join2 = std::vector<Piece>;

/// Turns left if `radius` is positive.
Piece spiral_piece(double radius, double angle);

Join2 spiral_join(const Ray& line, const Circle& circle);
Join2 spiral_join(const Circle& first, const Circle& second);

/// At a corner that turns from `in` to `out`, both unit vectors.
Join2 corner_join(Point corner, Point in, Point out, double radius, double spiral_share);

/// How far from the corner that join begins and ends.
double corner_setback(double turn, double radius, double spiral_share);

/// Between circles that turn the same way: a spiral if they are nested, and otherwise with one peak of
/// curvature.
Join2 cubic_join(const Circle& first, const Circle& second);

/// The distances of the centres for which there is one, among nested circles or among the others. It may be
/// empty.
std::pair<double, double> cubic_join_range(double radius, double other_radius, bool nested);

Join2 reversed(const Join2& join);

}  // namespace occt_ph::detail
