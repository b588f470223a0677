#pragma once

#include <occt_ph/geometry/shape.h>

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace occt_ph {

/// Called now and then on the caller's thread, with the share of a job that is done. Returning false cancels
/// it.
using Progress = std::function<bool(double)>;

/// What every operation says of its result.
struct Report {
  double error_bound = 0;  ///< In mm: at least the true error, and at most the tolerance.
  std::size_t faces = 0;
  std::size_t wires = 0;  ///< Those of faces too.
  std::size_t edges = 0;
  std::size_t poles = 0;           ///< Of the B-spline edges.
  std::vector<std::string> notes;  ///< Sentences for the user, on what was mended or left out.
  /// In mm: the widest gap in the source that was closed. The error is measured from the mended source.
  double widest_gap = 0;
};

struct CurveReport : Report {
  double length =
      0;  ///< Of all edges: in closed form for lines, arcs and PH curves, and otherwise to rounding.
};

struct CurveResult {
  Shape shape;
  CurveReport report;
};

}  // namespace occt_ph
