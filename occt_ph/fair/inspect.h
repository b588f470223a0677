// Measures of curves, for judging how fair they are.
#pragma once

#include <occt_ph/geometry/error.h>
#include <occt_ph/geometry/shape.h>

#include <optional>

namespace occt_ph {

struct JointReport {
  Vec3 position;
  int continuity =
      0;  ///< 0 at a corner, 1 if the tangents agree to 1e-6 rad, 2 if the curvatures do to 0.01% too.
  double angle = 0;
  double curvature_jump = 0;
};

struct EdgeReport {
  double length = 0;
  bool ph = false;  ///< A line, an arc, or a polynomial curve with a Pythagorean hodograph.
  std::optional<bool> monotone_curvature;  ///< For a conic arc.
  std::optional<bool> spiral_can_fit;      ///< For an open plane edge: whether any spiral has its end data.
};

struct Inspection {
  double length = 0;
  bool planar = true;                  ///< Each wire is.
  bool ph = true;                      ///< Each edge is.
  std::optional<int> continuity;       ///< The lowest at any joint.
  std::optional<double> least_radius;  ///< None if all is straight. Corners do not count.
  Vec3 least_radius_at;
  double energy = 0;  ///< The integral of (dk/ds)^2.
  std::vector<Vec3> inflections, extrema;
  std::vector<JointReport> joints;  ///< Between edges, and at knots where the curvature jumps.
  std::vector<EdgeReport> edges;
};

Inspection inspect(const Shape& shape);

/// Teeth that point away from the centre of curvature, with lengths in proportion to the curvature.
struct Comb {
  std::vector<std::vector<Line>> rows;  ///< One for each wire, from the curve to the tips.
  std::vector<Vec3> inflections, extrema;
  double scale = 0;  ///< The length of a tooth at curvature 1.
};

/// With about `teeth` for each wire. Scale 0 makes the long teeth a tenth of the shape's size.
Comb curvature_comb(const Shape& shape, int teeth = 120, double scale = 0);

}  // namespace occt_ph
