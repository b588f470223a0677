// Internal. Each piece's exact offset, with joins and caps, before any trimming.
#pragma once

#include <occt_ph/offset/options.h>
#include <occt_ph/ph/envelope.h>
#include <occt_ph/ph/exact_offset.h>
#include <occt_ph/region/material.h>

#include <boost/container/deque.hpp>

namespace occt_ph::detail {

/// The radius at a path's start and at its end, as shares of the largest.
struct Taper {
  double first, last;

  /// With a steeper slope, the disc at one end holds all the others.
  static constexpr double kSteepest = 1 - 1e-9;

  Taper reversed() const { return {last, first}; }
};

struct Style {
  Join join = Join::Round;
  double mitre_limit = 4;
  Cap cap = Cap::Round;
  double fold_tolerance = 0;
  std::optional<Taper> taper = {};  ///< Only for open paths of lines and PH pieces, and unbroken.
};

/// The owner of strands on a cap, or on the way back along an open path. All others have the owner 0.
constexpr int kAround = 1;

/// Offsets to the right of travel, so that the material is on the left. The paths must outlive it.
class RawOffset {
 public:
  /// With `unbroken`, the strands form sealed loops whose windings count how often a point is swept.
  /// Otherwise they leave out what is surely within the radius of the base: folded parts, and the insides of
  /// corners.
  RawOffset(double radius, const Style& style, bool unbroken, double epsilon)
      : largest_(radius), radius_(radius), style_(style), unbroken_(unbroken), epsilon_(epsilon) {}

  void add_loop(const Path& loop, Interior& interior);

  /// The other side of a loop, given reversed, with round joins.
  void add_back_side(const Path& way_back);

  /// Along a path, around its end, back along `way_back` and around its start.
  void add_stroke(const Path& path, const Path& way_back);

  /// Along a path, and back on `way_back` itself.
  void add_band(const Path& path, const Path& way_back);

  const Strands& strands() const { return strands_; }
  const std::vector<Polygon>& tips() const { return tips_; }
  double fold_error() const { return fold_error_; }
  /// At least how many radii the furthest tip is from its corner.
  double reach() const { return reach_; }

 private:
  struct Corner {
    Point point, in, out;
  };

  // For a taper.
  /// Takes the radius and the slope at the start of a path, which is the way back if the owner is kAround.
  void begin(const Path& path, int owner);
  void add_tapered(const Piece& piece, int owner);
  void add_tapered_stroke(const Path& path, const Path& way_back);
  /// From the end of one side to the start of the other, at the start of `after`.
  void add_tapered_cap(Point from, Point to, const Path& after, int owner_after);

  void add_side(const Path& path, int owner, Interior* interior = nullptr);
  void add_piece(const Piece& piece, double from, double to, int owner);
  void add_turn(const Piece& piece, double end, int owner);
  void add_fold(const Piece& piece, Fold fold, int owner);
  void add_join(const Corner& at, Join join, int owner, Interior* interior);
  void add_mitre(Point corner, Point in, Point out, double angle, int owner);
  void add_cap(const Path& before, const Path& after);
  void add_arc(Point center, Point in, Point out, double angle, int owner);
  void add_own(Piece piece, int owner);
  void add_lines(const Polygon& points, int owner);
  bool turns_at(const Piece& piece, double end) const {
    return largest_ * std::abs(end == 0 ? piece.start_turn : piece.end_turn) > epsilon_;
  }
  Point way_at(const Piece& piece, double end) const {
    return turns_at(piece, end) ? piece.way(end) : piece.frame(end).tangent;
  }
  /// The direction of the side, for that of the path.
  Point leaned(Point tangent) const { return slope_ == 0 ? tangent : tangent * lean_of(slope_); }
  Point beside(Point point, Point tangent) const { return point + right_of(tangent) * radius_; }

  Lineage lineage_;          // of the joins that are being added
  double largest_, radius_;  // the second is that where strands are being added
  double slope_ = 0;
  Style style_;
  bool unbroken_;
  double epsilon_;
  // Strands point into it. The standard deque would allocate for each piece.
  boost::container::deque<Piece, void, boost::container::deque_options_t<boost::container::block_size<16>>>
      joins_;
  Strands strands_;
  std::size_t fold_end_ = 0;  // how many strands there were when the last fold ended
  double fold_error_ = 0;
  double reach_ = std::sqrt(2.0);  // that of a square cap
  std::vector<Polygon> tips_;
};

}  // namespace occt_ph::detail
