// Internal. Areas of paths, exactly and as OCCT will see them.
#pragma once

#include <occt_ph/geometry/piece.h>

#include <functional>

namespace occt_ph::detail {

/// The signed area between a piece and `origin`: positive where it runs counter-clockwise about it.
double swept_area(const Piece& piece, Point origin);

/// The area to the left of a closed path; negative if it runs clockwise.
double area_of(const Path& path);

struct EdgeLimits {
  double area = kInfinity;  ///< How much OCCT's measure of an area may be off along one edge.
  double lever = 0;  ///< How far away the point can be from which it measures.
  double shortest = 0;
};

/// For the paths of one face, or a path on its own.
EdgeLimits edge_limits(const std::vector<Path>& paths, double shortest);

struct Motion {
  Point point, velocity;
};

/// OCCT measures a face that it has swept from an edge with 18 Gauss points along the whole edge, whatever its knots,
/// and a planar face with 61 at most. Whether those rules are good enough for a curve over [0, 1] that sweeps
/// `area` about its start.
bool occt_measures_well(const std::function<Motion(double)>& curve, Point start, Point end, double area, const EdgeLimits& limits);

}  // namespace occt_ph::detail
