// Internal. A polynomial B-spline near ordered points, at about unit speed.
#pragma once

#include <occt_ph/nurbs/curvature.h>
#include <occt_ph/nurbs/point_list.h>
#include <occt_ph/spline/normal_equations.h>

namespace occt_ph::detail {

struct EndCondition {
  int order = 0;  ///< How much of `at` is kept: nothing, the point, the tangent too, or the bend too.
  CurvePoint at;
};

struct FitData {
  Points points;
  bool closed = false;
  int dimensions = 3;  ///< With two, all lies in the XY plane.
  EndCondition start, end;
  std::vector<double> reaches = {};  ///< How far the curve may be from each point.
};

struct SplineFit {
  BSpline curve;
  std::vector<double> feet;  ///< One for each point. Those of an open curve's end points are its ends.

  void project(const FitData& data);

  /// For each break but the last, the furthest that a point of its span is from its foot, in units
  /// of its reach.
  std::vector<double> span_errors(const FitData& data) const;
};

/// The middles of the chosen spans, and of enough others that neighbours stay within a factor of a few. The
/// curve could turn sharply in a much shorter one.
std::vector<double> graded_middles(const std::vector<double>& breaks, std::vector<bool> chosen);

HeldPoles held_poles(const FitData& data);

/// The fewest spans that leave room for the held poles.
std::size_t least_spans(const FitData& data, int degree);

struct FitEffort {
  int rounds;
  double enough = 0;            ///< A smaller error ends the rounds.
  double hopeless = kInfinity;  ///< So does a larger one, once it falls slowly.
};

/// Least squares from these feet, in rounds that also move the feet. Later rounds weigh the worst points
/// more, which approaches the fit of least greatest error. Where points are sparse, the curve is kept from
/// waving. Errors count in units of the points' `reaches`, if they have any.
std::optional<SplineFit> fit_spline(const FitData& data, int degree, const std::vector<double>& breaks,
                                    std::vector<double> feet, const FitEffort& effort);

}  // namespace occt_ph::detail
