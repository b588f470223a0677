// Internal. The plane curves that every operation works on.
#pragma once

#include <occt_ph/math/bezier.h>
#include <occt_ph/support/history.h>

#include <memory>
#include <vector>

namespace occt_ph::detail {

struct Frame {
  Point point;
  Point tangent;     ///< Unit, also at an end where the speed vanishes.
  double speed;      ///< Length per unit of parameter.
  double turn_rate;  ///< Leftward turning per unit of parameter.
};

struct Cut;

/// A line, an arc or a Bezier curve over the parameters [0, 1]. The poles of a line or an arc are its ends.
struct Piece : detail::Bezier<Point> {
  enum class Kind : unsigned char { Line, Arc, Bezier };

  Kind kind = Kind::Line;
  bool smooth_start = false;  ///< The source has no corner at the start, even where this piece makes one.
  bool fitted = false;        ///< It stands for a stretch of the source, within the base's error.
  bool folded = false;  ///< A stretch of the source that bends tighter than the distance, or its centres.
  bool on_the_spot = false;  ///< A stretch of the source so short that only its ways count.
  /// In radians, from its tangent at each end to the source's, where that is a corner, an end or a cut.
  double start_turn = 0, end_turn = 0;
  /// Of a folded stretch. Its own poles are rounded, which can move its centres far.
  std::shared_ptr<const Cut> cut_from;
  Lineage lineage;
  double sweep = 0;  ///< An arc's leftward turning. Held with the two ends, it suits any radius.
  /// A PH curve has the hodograph factor(t) preimage(t)^2. No factor means 1. Of a rational curve it
  /// gives only the direction.
  Poly<Point, 3> preimage;
  std::vector<double> factor;

  /// A quartic with the hodograph [a, b] [g0, g1]^2 has a, b, g0 and g1 here, and no preimage.
  std::vector<Point> quartic;

  static Piece line(Point start, Point end);
  static Piece arc(Point start, Point end, double sweep);

  Frame frame(double t) const;
  Point at(double t) const { return frame(t).point; }
  /// The source's direction at the start, 0, or the end, 1.
  Point way(double end) const;
  void set_way(double end, Point direction);
  Point arc_center() const;

  void move_start(Point to);
  void move_end(Point to);

  /// Takes the handle along, which keeps the tangent.
  void shift_start(Point to);
  void shift_end(Point to);

  /// Moving each end by at most 1, in either way, moves no point by more than this.
  double leverage() const { return sweep == 0 ? 1 : 1 / std::cos(sweep / 4); }

  /// The part from `from` to `to`, which may run backwards.
  Piece part(double from, double to) const;
  /// For such a part of `whole`. Its own poles may lie so close together that they round its directions away.
  void take_ways(const Piece& whole, double from, double to);

  Poly<Point> heading() const;
  Box box() const;

  /// At least the length of the piece.
  double length_bound() const;

  /// At least the Hausdorff distance between the piece and its chord.
  double bulge_bound() const;
};

/// Where a part of a piece comes from.
struct Cut {
  Piece whole;
  double from, to;
};

/// Pieces, each starting exactly where the last one ends.
struct Path {
  std::vector<Piece> pieces;
  bool closed = false;
  int face = -1;   ///< The source face that it bounds, if any.
  int block = -1;  ///< Paths that bound cells together have the same.
  bool starts_at_fork = false, ends_at_fork = false;
};

Path reversed(const Path& path);

inline std::size_t count_pieces(const std::vector<Path>& paths) {
  std::size_t count = 0;
  for (const Path& path : paths) count += path.pieces.size();
  return count;
}

}  // namespace occt_ph::detail
