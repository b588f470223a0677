// Internal. The curves that OCCT gives by a formula, as edges.
#pragma once

#include <occt_ph/geometry/shape.h>

namespace occt_ph::detail {

/// center + major cos(u) + minor sin(u), exactly, for u from `first` to `last`.
Nurbs ellipse_arc(Vec3 center, Vec3 major, Vec3 minor, double first, double last);

/// center + major cosh(u) + minor sinh(u).
Nurbs hyperbola_arc(Vec3 center, Vec3 major, Vec3 minor, double first, double last);

/// vertex + axis u^2 + across u.
Nurbs parabola_arc(Vec3 vertex, Vec3 axis, Vec3 across, double first, double last);

/// How closely callers approximate an offset curve in the input of a job of this tolerance.
double procedural_tolerance(double job_tolerance);

/// The curve C + distance unit(C' x direction) within `tolerance`, for C the basis.
Edge approximate_offset_curve(const Edge& basis, double distance, Vec3 direction, double tolerance);

}  // namespace occt_ph::detail
