// Internal. A chain of edges whose corners are cut back and replaced by joins.
#pragma once

#include <occt_ph/input/chain.h>
#include <occt_ph/nurbs/curvature.h>

namespace occt_ph::detail {

/// Corner i is at the start of edge i. Polylines are taken as lines, and lines that carry straight on as one.
class CornerChain {
 public:
  /// With `parts_curves`, a corner inside a B-spline is one of the chain too.
  CornerChain(const Chain& chain, bool parts_curves);

  std::size_t first_corner() const { return closed_ ? 0 : 1; }
  std::size_t size() const { return sides_.size(); }
  /// Also of the chain's end, as the corner `size()`.
  Vec3 place(std::size_t corner) const {
    return corner < size() ? start_point(sides_[corner].edge) : end_point(sides_.back().edge);
  }
  double turn(std::size_t corner) const { return sides_[corner].turn; }
  /// Of a corner between lines: their directions.
  std::pair<Vec3, Vec3> headings(std::size_t corner) const;
  bool is_between_lines(std::size_t corner) const;
  /// It has a join, or lies within that of another.
  bool is_gone(std::size_t corner) const;

  /// How far a join may reach both ways: along the corner's own two edges, or on over smooth joints.
  double room(std::size_t corner, bool own_edges_only) const;
  /// The chain at that distance before and after the corner.
  std::pair<CurvePoint, CurvePoint> ends(std::size_t corner, double setback) const;
  void replace(std::size_t corner, double setback, bool own_edges_only, Edges join);

  void write_to(Chain& chain) const;

 private:
  struct Side {
    Edge edge;
    Lineage lineage;
    std::vector<std::pair<double, double>> ways =
        {};  ///< Of a B-spline: rough lengths, and their parameters.
    double size = 0, turn = 0;
    double head = 0, tail = 0;  ///< What joins have taken from its two ends.
    Edges join = {};            ///< At its start.

    Edge part(double from, double to) const;
  };
  struct Cut {
    std::size_t side;
    double depth;
  };

  std::size_t step(std::size_t i, bool ahead) const { return (i + (ahead ? 1 : size() - 1)) % size(); }
  std::size_t side_at(std::size_t corner, bool ahead) const { return ahead ? corner : step(corner, false); }
  bool goes_on(std::size_t side, bool ahead) const;
  Cut cut(std::size_t corner, double setback, bool ahead) const;

  std::vector<Side> sides_;
  bool closed_;
};

}  // namespace occt_ph::detail
