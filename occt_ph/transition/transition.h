// Joins between curves with no jump in curvature. See docs/transition.md.
#pragma once

#include <occt_ph/geometry/report.h>
#include <occt_ph/ph/ph_curve.h>

namespace occt_ph {

/// The PH quintic from the origin along +X whose curvature rises from 0 to 1 / radius as it turns left by
/// `angle`, which is between 0 and pi.
PhCurve ph_spiral(double radius, double angle);

enum class TransitionKind {
  Spiral,     ///< PH quintic spirals, between any two of lines and circles.
  Cubic,      ///< One PH cubic between two circles.
  Blend,      ///< One PH curve between the nearest ends of any two edges.
  Automatic,  ///< Spirals, or a blend if an edge is neither a line nor an arc.
};

/// Between two circles: whether they turn the same way.
enum class TransitionShape { C, S };

/// Set members by name: later releases add more at the end.
struct TransitionOptions {
  TransitionKind kind = TransitionKind::Automatic;
  std::optional<TransitionShape> shape;  ///< By default whichever is nearest to the edges' ends.
  std::optional<double> radius;          ///< The least radius between two lines.
  double spiral_share = 1;               ///< Of the turn between two lines. An arc takes the rest.
  bool flip = false;                     ///< Take the second nearest join, or pair of ends.
  bool trim = false;  ///< Return the edges too, trimmed or extended to the join, as one wire.
  Progress progress = {};
  /// Of a blend, from 0.1 to 10. With more, it follows that edge's direction for longer.
  double start_tension = 1, end_tension = 1;
};

/// The source must hold two edges in a plane. The join runs from the first to the second, and is
/// the one nearest to their ends. Where there is none, Error says what would work.
CurveResult transition(const Shape& source, const TransitionOptions& options = {});

enum class Corners {
  Lines,  ///< Those between two lines.
  All,    ///< Those at arcs and splines too.
};

struct SmoothCornersOptions {
  double spiral_share = 0.5;  ///< Of each corner's turn. An arc takes the rest.
  std::optional<double> gap;  ///< As for the offset.
  Progress progress = {};
  Corners corners = Corners::Lines;
  std::vector<Vec3> at = {};  ///< If there are any, only the vertex nearest to each is smoothed.
};

struct SmoothCornersReport : CurveReport {
  std::size_t smoothed = 0;
  std::vector<Vec3> skipped;  ///< The corners that had no room.
};

struct SmoothCornersResult {
  Shape shape;
  SmoothCornersReport report;
};

/// Puts a spiral, an arc of this radius and a spiral at each corner between two lines, and at others a blend
/// with no smaller radius.
SmoothCornersResult smooth_corners(const Shape& source, double radius,
                                   const SmoothCornersOptions& options = {});

}  // namespace occt_ph
