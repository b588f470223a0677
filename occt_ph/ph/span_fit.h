// Internal. One span of a spline with rational offsets, along a stretch of source curve.
#pragma once

#include <occt_ph/ph/ph_method.h>
#include <occt_ph/ph/quintic_fit.h>

namespace occt_ph::detail {

using SpanPieces = boost::container::small_vector<Piece, 2>;

/// None if the data are outside the method's domain. A chain ends in the source's tangent only where
/// `must_meet_tangent`.
SpanPieces span_along(const Stretch& stretch, PhMethod method, bool must_meet_tangent, double tolerance);

/// The power of a span's length by which the method's error falls.
int error_order(PhMethod method);

}  // namespace occt_ph::detail
