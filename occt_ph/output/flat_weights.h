// Internal. Weights that OCCT can join to those of the next edge.
#pragma once

#include <occt_ph/math/bezier.h>

#include <vector>

namespace occt_ph::detail {

/// To join edges, as for a fillet, OCCT multiplies each above and below by a cubic that levels its weight at
/// both ends. That fails where the weight falls steeply to an end.
bool has_steep_ends(const std::vector<Bezier<Point>>& spans, const std::vector<double>& knots);

/// Multiplies a C1 curve above and below by a quadratic spline, so that its weight is C1 too, and is 1 and
/// level at both ends. Its degree rises by 2, and its shape stays.
void flatten_weights(std::vector<Bezier<Point>>& spans, std::vector<double>& knots);

}  // namespace occt_ph::detail
