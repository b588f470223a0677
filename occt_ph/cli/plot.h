#pragma once

#include <occt_ph/geometry/shape.h>

#include <string>

namespace occt_ph::cli {

/// An SVG picture of both shapes, seen square to the plane that suits them best.
std::string plot_svg(const Shape& source, const Shape& result);

}  // namespace occt_ph::cli
