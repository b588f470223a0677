// Internal. A polynomial B-spline and its basis by powers in each span. Where a span has several points, that
// is far cheaper than the recurrence.
#pragma once

#include <occt_ph/nurbs/bspline.h>

namespace occt_ph::detail {

class SpanPowers {
 public:
  struct Place {
    double u;
    int span;
    Vec3 point = {}, velocity = {};
  };

  /// The curve must outlive this, and keep its knots.
  explicit SpanPowers(const BSpline& curve);

  /// After the curve's poles have moved.
  void follow_poles();

  /// The derivative of this order.
  void basis(int span, double u, int order, BasisRow& row) const;
  Place at(double u, int span) const;
  /// As BSpline::project.
  Place project(Vec3 p, Place from) const;

 private:
  Jet3 jet(int span, double u) const;
  double middle(int span) const { return (curve_.knots[span] + curve_.knots[span + 1]) / 2; }
  std::size_t first_term(int span) const { return order_ * static_cast<std::size_t>(span - curve_.degree); }

  const BSpline& curve_;
  std::size_t order_;
  // By the powers of the way from a span's middle. Each term of the basis has a number for each pole.
  std::vector<double> basis_;
  std::vector<Vec3> terms_;
};

}  // namespace occt_ph::detail
