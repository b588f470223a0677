// Internal. Areas of paths, exactly and as OCCT will see them.
#pragma once

#include <occt_ph/planar/piece.h>

#include <functional>

namespace occt_ph::detail {

/// The signed area between a piece and `origin`: positive where it runs counter-clockwise about it.
double swept_area(const Piece& piece, Point origin);

/// The area to the left of a closed path; negative if it runs clockwise.
double area_of(const Path& path);

struct EdgeLimits {
  double area = kInfinity;  ///< How much OCCT's measure of an area may be off along one edge.
  double lever = 0;         ///< How far away the point can be from which it measures.
  double shortest = 0;
};

/// A section of a smooth curve stays one edge while its area is off by at most this many times the limit.
constexpr double kMostLeniency = 9;

/// For the paths of one face, or a path on its own.
EdgeLimits edge_limits(const std::vector<Path>& paths, double shortest);

struct Motion {
  Point point, velocity;
};

/// OCCT measures a face that it has swept from an edge with 18 Gauss points along the whole edge, whatever
/// its knots, and a planar face with 61 at most.
enum class GaussRule { SweptFace, PlanarFace };

/// What a rule gets wrong of the area that a curve sweeps about its start, and of the way from its start to
/// its end.
struct AreaMiss {
  double area;
  Point way;
  Point square;  ///< Of the integral of z dz, by which the area to an axis differs from that about a point.

  /// The error in the area about any point within `lever`.
  double worst(double lever) const { return std::abs(area) + lever * length(way) / 2; }

  /// The error in the area to any axis within twice that.
  double worst_to_axis(double lever) const {
    return std::abs(area) + 2 * lever * length(way) + length(square) / 2;
  }
};

/// For a curve over [0, 1] that truly sweeps `area`.
AreaMiss area_miss(const std::function<Motion(double)>& curve, Point start, Point end, double area,
                   GaussRule rule);

}  // namespace occt_ph::detail
