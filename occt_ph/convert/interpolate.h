// Curves through points in a plane. See docs/interpolate.md.
#pragma once

#include <occt_ph/geometry/error.h>
#include <occt_ph/geometry/report.h>
#include <occt_ph/geometry/shape.h>

#include <optional>

namespace occt_ph {

enum class SplineKind {
  PhQuintic,
  PhCubic,
  PhQuartic,
  Arcs,
  Biarcs,
  Conics,
  Euler,
  EulerArcs,
  LogArcs,
  ConvexQuartic
};

/// Where the two arcs of a C-shaped span meet. An S-shaped span always has equal chords.
enum class BiarcJoint {
  Parallel,      ///< The tangent there is parallel to the chord. Always convex, with the most alike radii.
  EqualChords,   ///< The least jump of curvature.
  EqualTurning,  ///< The least difference of radii.
  Fattest,       ///< One of the two is straight.
  Thinnest,      ///< One all but vanishes.
};

enum class TangentRule { LeastEnergy, Jin };

/// Set members by name: later releases add more at the end. Curvatures are positive to the left.
struct InterpolateOptions {
  bool closed = false;
  std::optional<Vec3> start_tangent, end_tangent;
  std::optional<double> start_curvature, end_curvature;
  std::vector<Vec3> tangents;      ///< One for each point, or none. A zero vector leaves that one free.
  std::vector<double> curvatures;  ///< One for each point, or none. NaN leaves that one free.
  double tolerance = 1e-3;         ///< For writing clothoids as B-splines.
  BiarcJoint joint = BiarcJoint::Parallel;
  TangentRule tangent_rule = TangentRule::LeastEnergy;
  std::optional<int>
      segments;   ///< Arcs in each span of Euler and logarithmic arcs, from 2 to 100. By default 8.
  int turns = 0;  ///< Whole turns added to each span of logarithmic arcs.
  std::optional<double> fullness;  ///< Of convex quartics, in (0, 1]. By default 2/3, which gives order 6.
  std::optional<double>
      max_height;  ///< Raises the curvatures of convex quartics to keep them this near their chords.
  Vec3 normal;     ///< As for the offset.
  Progress progress = {};
};

/// One wire. Data outside the kind's domain gets an Error that names the point, counting from 1.
CurveResult interpolate(const std::vector<Vec3>& points, SplineKind kind,
                        const InterpolateOptions& options = {});

}  // namespace occt_ph
