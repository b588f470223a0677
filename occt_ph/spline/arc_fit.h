// Internal. A path as few tangent lines and arcs.
#pragma once

#include <occt_ph/geometry/shape.h>
#include <occt_ph/planar/piece.h>

#include <string>

namespace occt_ph::detail {

struct ArcFitOptions {
  double tolerance, max_radius, min_length;
};

void check_arc_limits(double max_radius, double min_length);

/// Corners, lines and arcs within the limits stay. The tolerance goes before the least length. Raises `error`
/// to the distance between the two paths.
Path fit_arcs(Path path, const ArcFitOptions& options, double& error);

/// Adds a note if the shape has edges shorter than that.
void note_short_edges(const Shape& shape, double min_length, std::vector<std::string>& notes);

}  // namespace occt_ph::detail
