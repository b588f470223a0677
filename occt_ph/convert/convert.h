// Turning plane shapes into other kinds of curve. See docs/convert.md.
#pragma once

#include <occt_ph/geometry/error.h>
#include <occt_ph/geometry/report.h>
#include <occt_ph/geometry/shape.h>
#include <occt_ph/ph/ph_method.h>
#include <occt_ph/spline/arc_limits.h>

#include <optional>

namespace occt_ph {

enum class Target {
  Ph,        ///< A spline whose offsets are exact.
  Arcs,      ///< Tangent lines and arcs.
  Conics,    ///< Rational quadratics, G2 along each convex run and G1 at inflections.
  G2Conics,  ///< A G1 spline of conics and arcs, made G2 by turning its tangents. Its joints stay.
  Cubics,    ///< Polynomial B-splines of degree 3 at most.
};

/// Set members by name: later releases add more at the end.
struct ConvertOptions {
  double tolerance = 1e-3;  ///< Both ways between the source and the result.
  PhMethod method = PhMethod::Fitted;
  double max_radius = kDefaultMaxRadius;
  double min_length = kDefaultMinLength;  ///< Kept where the tolerance allows, and otherwise noted.
  std::optional<double> gap;              ///< As for the offset.
  Progress progress = {};
};

/// Faces give faces and the rest gives wires. Corners, lines and arcs stay.
CurveResult convert(const Shape& source, Target target, const ConvertOptions& options = {});

}  // namespace occt_ph
