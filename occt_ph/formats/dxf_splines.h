// Internal. DXF's SPLINE, by its poles or by its fit points.
#pragma once

#include <occt_ph/formats/dxf_tags.h>

namespace occt_ph::detail {

/// Of clamped B-splines: one, unless a knot parts the curve. Throws Flaw if it is malformed.
std::vector<Wire> spline_wires(const DxfRecord& entity);

/// The same curve, with its ends at poles. Many programs read no other kind rightly.
inline Nurbs with_clamped_ends(const Nurbs& curve) { return std::get<Nurbs>(reversed(reversed(curve))); }

}  // namespace occt_ph::detail
