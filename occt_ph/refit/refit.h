// Turning polylines and points into curves again. See docs/refit.md.
#pragma once

#include <occt_ph/geometry/error.h>
#include <occt_ph/geometry/report.h>

#include <optional>

namespace occt_ph {

/// What becomes of the parts that are neither straight nor circular.
enum class RefitTarget { Splines, Arcs };

/// Set members by name: later releases add more at the end.
struct RefitOptions {
  RefitTarget to = RefitTarget::Splines;
  bool closed = false;  ///< For points.
  /// In degrees. A joint is a corner just if it turns by more. By default corners are found by the tolerance.
  std::optional<double> corner_angle;
  std::optional<double> gap;  ///< As for the offset.
  Progress progress = {};
};

struct RefitReport : Report {
  std::size_t corners = 0;  ///< That were found in polylines or points.
  std::size_t lines = 0, arcs = 0, splines = 0;
};

struct RefitResult {
  Shape shape;
  RefitReport report;
};

/// Each run of lines becomes lines, arcs and fair splines that are within the tolerance of it both ways.
/// Other edges stay. Faces give faces, and the rest gives wires.
RefitResult refit(const Shape& source, double tolerance, const RefitOptions& options = {});

/// One wire that passes within the tolerance of each point, in their order. They must lie in a plane.
RefitResult refit(const std::vector<Vec3>& points, double tolerance, const RefitOptions& options = {});

}  // namespace occt_ph
