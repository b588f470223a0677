// Internal. DXF's SPLINE, by its poles or by its fit points.
#pragma once

#include <occt_ph/formats/dxf_tags.h>

namespace occt_ph::detail {

/// Of clamped B-splines: one, unless a knot parts the curve. Throws Flaw if it is malformed.
std::vector<Wire> spline_wires(const DxfRecord& entity);

/// The same curve, with its ends at poles. Many programs read no other kind rightly. Throws Error if it is
/// malformed.
Nurbs with_clamped_ends(Nurbs curve);

}  // namespace occt_ph::detail
