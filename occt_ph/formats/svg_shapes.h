// Internal. The geometry of SVG's paths and basic shapes, in their own coordinates.
#pragma once

#include <occt_ph/geometry/shape.h>
#include <occt_ph/math/point.h>

#include <functional>
#include <optional>
#include <string_view>

namespace occt_ph::detail {

/// An element's attributes by name; empty if missing.
using SvgAttributes = std::function<std::string_view(const char*)>;

/// Nothing for a kind of element that is no shape. Throws Flaw if it is malformed.
std::optional<std::vector<Wire>> element_wires(std::string_view kind, const SvgAttributes& attribute,
                                               Point viewport);

/// What a share is of, for a length that is neither horizontal nor vertical.
inline double mean_side(Point viewport) { return length(viewport) / std::sqrt(2.0); }

}  // namespace occt_ph::detail
