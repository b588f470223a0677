// Internal. Wires in space, for the operations that need no plane.
#pragma once

#include <occt_ph/input/chain.h>
#include <occt_ph/input/drawing.h>

namespace occt_ph::detail {

/// The shape's chains, with their gaps closed. Raises `moved` to the furthest that this has moved an end.
std::vector<Chain> watertight_chains(const Shape& shape, std::optional<double> gap, Report& report,
                                     double& moved);

/// Chains as wires and, where they bound a face of `source`, as that face: its outline first, and each the
/// right way.
Shape shape_of_chains(std::vector<Chain> chains, const Shape& source);

}  // namespace occt_ph::detail
