// Fairing: the smoothest curve within a tolerance. docs/fair.md says what each method is good for.
#pragma once

#include <occt_ph/geometry/error.h>
#include <occt_ph/geometry/report.h>
#include <occt_ph/geometry/shape.h>

#include <optional>

namespace occt_ph {

enum class FairMethod {
  Optimal,
  Rebound,
  Iterative,
  KnotRemoval,
  CurvatureFilter,
  BadPoints,
  Conic,
  MatrixWeighted
};

/// What the ends of an open curve keep. Each includes those before it.
enum class Ends { Free, Position, Tangent, Curvature };

/// How FairMethod::BadPoints finds and repairs them.
enum class PointTest { Both, Spline, Circle };

/// Set members by name: later releases add more at the end.
struct FairOptions {
  FairMethod method = FairMethod::Optimal;
  Ends ends = Ends::Position;

  /// For points. The curve is smooth all around, unless its ends meet in a trailing edge, which stays.
  bool closed = false;

  /// From 3 to 7, for the optimal method (5 by default), and for knot removal and matrix weights on points
  /// (3).
  std::optional<int> degree;
  PointTest test = PointTest::Both;
  std::optional<double> gap;  ///< As for the offset.
  Progress progress = {};
};

struct Fairness {
  std::size_t inflections = 0;  ///< A space curve has none.
  std::size_t extrema = 0;      ///< Of the curvature, between corners.
  double energy = 0;            ///< The integral of (dk/ds)^2, in 1 / mm^3. Jumps of curvature add nothing.
  std::size_t poles = 0;
};

/// `error_bound` is the deviation: the furthest that a point is from the result, or either curve from the
/// other.
struct FairReport : Report {
  Fairness before, after;                 ///< Points are measured on the cubic spline through them.
  std::vector<std::size_t> moved_points;  ///< By FairMethod::BadPoints, counted from 1.
  double stray = 0;                       ///< For points: the furthest that the curve is from their polygon.
};

struct FairResult {
  Shape shape;
  FairReport report;
};

/// Faces give faces and the rest gives wires. Corners, lines and arcs stay, and smooth joints stay smooth.
FairResult fair(const Shape& source, double tolerance, const FairOptions& options = {});

/// One wire that passes within the tolerance of each point, in their order.
FairResult fair(const std::vector<Vec3>& points, double tolerance, const FairOptions& options = {});

}  // namespace occt_ph
