// Internal. Spirals between two points with tangents: the clothoid, and two made of arcs.
#pragma once

#include <occt_ph/nurbs/plane.h>
#include <occt_ph/spline/biarc.h>

namespace occt_ph::detail {

/// Its curvature is `start.curvature` + sharpness s, at the arc length s.
struct Clothoid {
  Node start;
  double sharpness, size;

  Node at(double s) const;
};

std::optional<Clothoid> clothoid_between(const Node& from, const Node& to);

/// A C2 quintic B-spline by arc length that ends at exactly `end`. Raises `error` to how far it is from the
/// clothoid.
Nurbs clothoid_spline(const Clothoid& clothoid, Point end, const Plane& plane, double tolerance,
                      double& error);

/// Arcs of equal length whose curvatures step evenly. None if there is no solution.
std::vector<Piece> euler_arcs(const Node& from, const Node& to, int count);

/// The ratios of radii that let `count` arcs of equal turning join the nodes, with whole turns added.
std::vector<double> log_arc_ratios(const Node& from, const Node& to, int count, int turns);

/// Those arcs, for the ratio nearest to 1. None if there is no solution.
std::vector<Piece> log_arcs(const Node& from, const Node& to, int count, int turns);

}  // namespace occt_ph::detail
