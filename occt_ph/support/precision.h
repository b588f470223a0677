// Internal. What doubles and OCCT allow of a tolerance, and the report of a finished shape.
#pragma once

#include <occt_ph/geometry/report.h>
#include <occt_ph/math/vec3.h>

#include <optional>
#include <string>

namespace occt_ph::detail {

/// Of a coordinate: what a STEP file, with its 12 digits, rounds away.
constexpr double kStepDigits = 4e-12;

/// For operations that have no tolerance of their own to read OCCT's offset curves with.
constexpr double kReadingTolerance = 1e-5;

/// How large a shape is, and how far from the origin.
struct Extent {
  double size = 0;    ///< The diagonal of its box.
  double remote = 0;  ///< Its largest coordinate.
  Bounds box = {};

  /// The rounding that a point may carry once it has been through a STEP file.
  double noise() const { return kStepDigits * (5 + remote); }
};

/// Throws Error unless `holds`.
void require_option(bool holds, const std::string& sentence);

/// Throws Error unless the tolerance and the gap are usable numbers.
void check_tolerance_and_gap(double tolerance, std::optional<double> gap);

/// Throws Error unless it is a number of threads that a job may use, or 0.
void check_threads(int threads);

/// The finest tolerance that work of this extent can keep. Throws Error if `asked` is finer.
double finest_tolerance(const Extent& extent, double asked);

/// At least the error that arithmetic in doubles adds to work of this extent.
double rounding_error(const Extent& extent);

/// Points this close are one, in work of this tolerance and size.
double coincidence_epsilon(double working, double size);

/// Counts the shape's parts into the report. Throws Error if the report's bound is past the tolerance.
void finish_report(const Shape& shape, double tolerance, Report& report);

void append(Shape& whole, Shape part);

}  // namespace occt_ph::detail
