// Internal. Curves for a part of a trace that is neither straight nor circular.
#pragma once

#include <occt_ph/refit/smooth_stretch.h>

namespace occt_ph::detail {

/// Within about `reach` of the trace, which the caller must check; none if no spline is found.
Edges free_form(const Tracing& trace, const StretchEnd& start, const StretchEnd& end, double reach);

/// The B-splines among them as tangent arcs within the tolerance.
Refitted in_arcs(const Refitted& curves, bool closed, double tolerance);

}  // namespace occt_ph::detail
