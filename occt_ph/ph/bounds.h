// Bounds that need no sampling, on how far a PH curve is from the Bezier curve with the same ends that it
// stands for. All are true bounds, and most are far too large to steer a fit: docs/toolbox.md has their
// orders.
#pragma once

#include <occt_ph/ph/ph_curve.h>

namespace occt_ph {

/// For two cubics: three quarters of the larger difference of their inner control points.
double cubic_distance_bound(const std::vector<Point2>& source, const PhCurve& ph);

/// The greatest distance between points of equal parameter.
double distance_bound(const std::vector<Point2>& source, const PhCurve& ph);

/// The root of the largest Bernstein coefficient of that distance squared.
double coefficient_distance_bound(const std::vector<Point2>& source, const PhCurve& ph);

/// For a pair that covers the two halves of the parameters: the largest difference of control points.
double pair_distance_bound(const std::vector<Point2>& source, const PhCurve& first, const PhCurve& second);

/// On the distance between the two offsets, from the largest angle between the tangents.
double offset_bound(const std::vector<Point2>& source, const PhCurve& ph, double distance);

/// The same from Bernstein coefficients alone. Nothing where the tangents are too far apart for it to hold.
std::optional<double> coefficient_offset_bound(const std::vector<Point2>& source, const PhCurve& ph,
                                               double distance);

}  // namespace occt_ph
