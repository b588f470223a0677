// Internal. Short convex stretches of curve, the unit of every search. One lies in the triangle of its chord
// and its end tangents, so a point and a tangent are all that it takes to halve it.
#pragma once

#include <occt_ph/planar/piece.h>

#include <functional>

namespace occt_ph::detail {

struct Station {
  double t;
  Point point;
  Point tangent;  ///< Unit, in the direction of travel.
};

/// A part of a piece, or of a curve parallel to it, without inflection or cusp, that turns by less than a
/// radian. The piece must outlive it.
struct Strand {
  const Piece* piece;
  double lift;  ///< The distance to the left of the piece, in the piece's own direction.
  Station a, b;
  float sense;  ///< -1 where the direction of travel is against the piece's tangent.
  int owner;    ///< For the caller's use.

  Station at(double t) const;

  /// Also gives the derivative of the point by t.
  Station at(double t, Point& velocity) const;

  Station at_share(double share) const { return at(a.t + (b.t - a.t) * share); }
  Strand between(const Station& from, const Station& to) const {
    return {piece, lift, from, to, sense, owner};
  }
  Strand reversed() const;
  double chord() const { return length(b.point - a.point); }

  /// The third corner of its triangle.
  Point apex() const;
  Box box() const;

  /// The place nearest to `p`, which must be nearer than the centre of curvature.
  Station foot(Point p) const;

  /// The first place where `holds`, which it must at the end.
  Station first_where(const std::function<bool(const Station&)>& holds) const;
};

using Strands = std::vector<Strand>;

/// The parameters inside a piece, in increasing order, where its curvature changes sign.
Poly<double> inflections(const Piece& piece);

/// Adds the strands of the curve `lift` to the left of a piece, for t from `from` to `to` in either order.
/// Between them that curve must run the same way as the piece.
void add_strands(const Piece& piece, double lift, double from, double to, int owner, Strands& out);

void add_strands(const Path& path, int owner, Strands& out);
/// Their owners are the indices of the paths.
Strands strands_of(const std::vector<Path>& paths);

/// Makes each strand of a closed loop start at exactly the last one's end, as counting crossings needs.
void seal(Strands& strands, std::size_t first = 0);

void reverse(Strands& strands);

/// Cuts the strands back from their end, for as long as their points are `unwanted`.
void cut_back(Strands& strands, const std::function<bool(Point)>& unwanted);

/// The area to the left of a closed loop; negative if it runs clockwise. Exact when it is small, and
/// otherwise right to a half.
double rough_area(const Strands& loop);

double chord_length(const Strands& strands);

/// Of a closed loop.
inline double mean_width(const Strands& loop) {
  const double area = std::abs(rough_area(loop));
  return area == 0 ? 0 : 2 * area / chord_length(loop);
}

/// The furthest that a strand of these closed loops starts from where the last one ends.
double widest_joint(const std::vector<Strands>& loops);

std::vector<Box> boxes_of(const Strands& strands, double margin = 0);

/// The pieces that unlifted strands run along, with consecutive strands of one piece put together again.
Path to_path(const Strands& strands, bool closed);

/// Then the two advance along their common tangent, so they meet nowhere else.
inline bool follows_smoothly(const Strand& strand, const Strand& next, double epsilon) {
  const Point gap = next.a.point - strand.b.point;
  return dot(gap, gap) <= epsilon * epsilon && dot(strand.b.tangent, next.a.tangent) > 0.9;
}

/// Whether `next` carries on along the same curve as `strand`.
inline bool continues(const Strand& strand, const Strand& next) {
  return strand.piece == next.piece && strand.lift == next.lift && strand.sense == next.sense &&
         strand.b.t == next.a.t && (strand.b.t > strand.a.t) == (next.b.t > next.a.t);
}

}  // namespace occt_ph::detail
