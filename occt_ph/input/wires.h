// Internal. Wires in space, for the operations that need no plane.
#pragma once

#include <occt_ph/input/chain.h>
#include <occt_ph/input/drawing.h>

namespace occt_ph::detail {

/// The shape's chains, with their gaps closed. A move up to `slack` counts as the report's error, and a
/// larger one gets a note.
std::vector<Chain> watertight_chains(const Shape& shape, std::optional<double> gap, double slack,
                                     Report& report);

/// Wires as they are or, where they have the index of a face of `source`, as that face: its outline first,
/// and each the right way.
Shape shape_of_wires(std::vector<std::pair<Wire, int>> wires, const Shape& source);
Shape shape_of_chains(std::vector<Chain> chains, const Shape& source);

/// Names Refit in a note, if the shape has a run of short lines that the caller leaves alone.
void note_polylines(const Shape& shape, Report& report);

/// Gives the vertices of a wire that was made from points their nearest point as their origin, and each edge
/// that of its start.
void set_point_origins(Wire& wire, const std::vector<Vec3>& points);

}  // namespace occt_ph::detail
