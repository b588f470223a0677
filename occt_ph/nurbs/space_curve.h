// Internal. Distances to and between curves in space.
#pragma once

#include <occt_ph/math/box_tree.h>
#include <occt_ph/nurbs/edges.h>
#include <occt_ph/nurbs/plane.h>

namespace occt_ph::detail {

using Edges = std::vector<Edge>;

/// Any edge exactly, as a B-spline.
Nurbs as_nurbs(const Edge& edge);

class SpaceCurve {
 public:
  explicit SpaceCurve(const Edges& edges);

  double distance(Vec3 p) const;
  double farthest_of(const std::vector<Vec3>& points) const;

  /// The furthest that a point of this is from the other.
  double farthest_from(const SpaceCurve& other) const;

 private:
  std::vector<BezierSpan> spans_;
  std::vector<double> sizes_;
  double size_ = 0;
  Plane view_;  // a distance in space is no less than its shadow here
  BoxTree tree_;
};

double hausdorff_distance(const Edges& a, const Edges& b);

}  // namespace occt_ph::detail
