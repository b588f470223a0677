#pragma once

#include <occt_ph/cli/input.h>

#include <string>

namespace occt_ph::cli {

/// An SVG picture of the source, the result and their curvature combs, seen square to the plane that suits
/// them best.
std::string plot_svg(const Input& source, const Shape& result);

}  // namespace occt_ph::cli
