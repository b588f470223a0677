// Internal. Conic arcs as rational quadratics with the weights 1, w, 1, and G2 splines of them.
#pragma once

#include <occt_ph/spline/biarc.h>

namespace occt_ph::detail {

/// Where the tangents of a C-shaped span of less than half a turn meet.
Point tangent_apex(const Node& from, const Node& to);

Piece conic(Point start, Point apex, Point end, double weight);

/// The conic that also has the curvature of `from`.
Piece conic_from(const Node& from, const Node& to);

/// The two conics that match both curvatures, which must have the sign of the turn, and each other's at their
/// joint. Their middle poles are this share of the way from the ends to the apex.
std::array<Piece, 2> conic_pair(const Node& from, const Node& to, double share = 0.5);

bool has_monotone_curvature(const Piece& conic);

/// Whether a curve of monotone curvature can have these ends, by Vogt's theorem and the nesting of their
/// circles.
bool spiral_can_fit(const Node& from, const Node& to);

/// A G1 chain of lines, arcs and conics becomes G2 at each joint between two that turn the same way, by
/// turning the tangent there. The joints stay where they are, and so do the ends' tangents and curvatures.
void make_conics_g2(std::vector<Piece>& chain, bool closed);

/// Conics through the nodes that each have monotone curvature, G2 where they turn the same way. The tangents
/// are only a start, except at ends, inflections and straight runs.
std::vector<Piece> monotone_conics(std::vector<Node> nodes, bool closed);

/// The nodes with more in between, so that each span is straight, or C-shaped and turns by less than `most`.
/// New nodes are joints of biarcs; those at inflections have curvature 0, and the others NaN.
std::vector<Node> convex_spans(const std::vector<Node>& nodes, bool closed, double most);

bool is_straight(const Node& from, const Node& to);

}  // namespace occt_ph::detail
