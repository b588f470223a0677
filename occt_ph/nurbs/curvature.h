// Internal. The curvature along edges in space, and the figures that say how fair they are.
#pragma once

#include <occt_ph/nurbs/bspline.h>
#include <occt_ph/nurbs/space_curve.h>

#include <optional>

namespace occt_ph::detail {

/// A joint that turns by more than a degree is a corner.
constexpr double kCornerAngle = kPi / 180;

double angle_between(Vec3 a, Vec3 b);

struct CurvePoint {
  Vec3 point, tangent;
  Vec3 bend;  ///< Towards the centre of curvature, with the curvature as its length.
};

/// Where the speed vanishes, the tangent and the bend are those just beside.
CurvePoint curve_point(const BSpline& curve, int span, double u);
CurvePoint first_point(const Edge& edge);
CurvePoint last_point(const Edge& edge);

/// Adds the edge in parts between its corners, with those that are straight as lines.
void add_smooth_parts(const Edge& edge, Edges& out);

/// The derivative by arc length of curvature times binormal. In a plane its length is |dk/ds|.
Vec3 curvature_change(const Jet3& c);

/// The integral of its square over the arc length.
double curvature_energy(const BSpline& curve);

/// Of edges that follow each other.
struct Profile {
  std::vector<CurvePoint> points;                 ///< In order. A joint has two.
  std::vector<std::size_t> inflections, extrema;  ///< Indices of points.
  double length = 0, energy = 0;
  CurvePoint sharpest;
};

/// Only a curve with a `normal` has inflections. Changes of curvature under 0.001 / length are not counted.
Profile profile_of(const Edges& edges, bool closed, std::optional<Vec3> normal);

/// The normal of the edges' plane, if they have one within `flatness`.
std::optional<Vec3> plane_normal(const Edges& edges, double flatness);

}  // namespace occt_ph::detail
