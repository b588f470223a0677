// Internal. A few tangent arcs and lines, in a form that is cheap to try against a stretch of a run.
#pragma once

#include <occt_ph/nurbs/deviation.h>
#include <occt_ph/spline/run.h>

#include <boost/container/static_vector.hpp>

namespace occt_ph::detail {

using Move = ArcEnds;
using Moves = boost::container::static_vector<Move, 3>;

Move line_move(Point start, Point end);
/// The arc, or line, that leaves a point along a tangent, or arrives along one.
Move leaving(Point start, Point tangent, Point end);
Move arriving(Point start, Point end, Point tangent);

Moves biarc_through(const Node& from, Point joint, Point end);
/// The biarc whose first arc has about this share of the way.
Moves biarc_at(const Node& from, const Node& to, double share);
/// Two arcs of this radius with a line between them, for where a biarc would be too flat. None if there are
/// none.
Moves arc_line_arc(const Node& from, const Node& to, double radius);

/// At most its length, and near that up to a quarter turn.
double rough_length(const Move& move);
Piece piece_of(const Move& move);

/// About how far points, in order, are from the moves.
double sampled_distance(const std::vector<Point>& points, const Moves& moves);

/// At least the Frechet distance from the run between two ways, where the moves start and end. It is tight
/// only if it is past the tolerance.
double proved_distance(const SmoothRun& run, double from, double to, const Moves& moves, double tolerance);

}  // namespace occt_ph::detail
