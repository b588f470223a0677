// Internal. Parting ordered points into lines and arcs that need not be tangent, and finding their corners.
#pragma once

#include <occt_ph/spline/circles.h>

namespace occt_ph::detail {

/// Points in a plane, none the same as the one before. A closed trace ends with its first point again.
struct Tracing {
  std::vector<Point> points;
  bool closed = false;
  double tolerance = 0;
  /// How far a curve may be from each side. None for a polyline, whose sides have the tolerance too.
  std::vector<double> widths = {};

  bool is_polyline() const { return widths.empty(); }
  double width(std::size_t side) const { return is_polyline() ? tolerance : widths[side]; }
  /// An open trace of the sides from `first` to before `last`, around the seam as often as it takes.
  Tracing part(std::size_t first, std::size_t last) const;
};

/// The standard deviation of the points across their curve, by how their curvature jitters.
double noise_of(const Tracing& trace);

/// From one point to another, which the next segment shares.
struct Segment {
  std::size_t first, last;
  Circle circle;
};

/// A line if that is within `slack` of these points and in the width of their sides, or else a circle.
std::optional<Circle> line_or_circle(const Tracing& trace, std::size_t first, std::size_t last, double slack);

/// Each about as long as it can be, and parted from the next where the two fit best.
std::vector<Segment> segments_of(const Tracing& trace, double slack);

struct Corner {
  Point point;
  double place;  ///< On the trace: the index of a side, plus the share of it.
};

/// In order, between an open trace's ends. Without an `angle`, a joint is a corner where it turns by more
/// than a smooth curve within the tolerance would.
std::vector<Corner> corners_of(const Tracing& trace, std::optional<double> angle);

}  // namespace occt_ph::detail
