// Internal. The distance from a point to pieces.
#pragma once

#include <occt_ph/math/box_tree.h>
#include <occt_ph/planar/piece.h>
#include <occt_ph/support/effort.h>

namespace occt_ph::detail {

/// The point of the piece that is nearest to `p`, from however far.
Point nearest_point(const Piece& piece, Point p);

class DistanceField {
 public:
  /// The paths must outlive this.
  explicit DistanceField(const std::vector<Path>& paths);

  struct Nearest {
    double distance;
    Point point;
  };

  /// The nearest point within `reach`; if there is none, the distance is `reach`.
  /// The search ends at the first point that is within `enough`.
  Nearest nearest(Point p, double reach, double enough, Effort& effort) const;

 private:
  std::vector<const Piece*> pieces_;
  std::vector<double> bulges_;
  BoxTree tree_;
};

}  // namespace occt_ph::detail
