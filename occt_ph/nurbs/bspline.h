// Internal. B-splines in space, in the form that suits evaluating and changing them.
#pragma once

#include <occt_ph/math/vec3.h>
#include <occt_ph/nurbs/edges.h>

namespace occt_ph::detail {

/// The values of the degree + 1 basis functions of a span, or of one of their derivatives.
using BasisRow = std::array<double, kMaxDegree + 1>;

/// A point and its first three derivatives.
using Jet3 = std::array<Vec3, 4>;

constexpr int kMaxFootSteps = 12;

/// Newton's step of the parameter towards the foot of `p`, in a span of this width.
inline double move_to_foot(Vec3 p, const Jet3& c, double width) {
  const double squared = dot(c[1], c[1]);
  if (squared == 0) return 0;
  return std::clamp(dot(p - c[0], c[1]) / std::max(squared - dot(p - c[0], c[2]), squared / 2), -width / 2,
                    width / 2);
}

struct BSpline {
  int degree = 0;
  std::vector<double> knots;  ///< With their repeats. A periodic curve continues them past both ends.
  std::vector<Vec3> poles;
  std::vector<double> weights;
  bool periodic = false;

  /// With knots of this multiplicity at the inner breaks, and its poles at the origin.
  static BSpline on(int degree, const std::vector<double>& breaks, bool periodic, int multiplicity = 1);

  /// The curve must be valid.
  static BSpline from(const Nurbs& curve);
  Nurbs to_nurbs() const;

  /// Spans are numbered by their first knot, from `degree` to before this. Some may be empty.
  int end_span() const { return static_cast<int>(knots.size()) - degree - 1; }
  double first() const { return knots[degree]; }
  double last() const { return knots[end_span()]; }
  std::vector<double> breaks() const;
  std::size_t pole_index(int span, int k) const {
    const auto index = static_cast<std::size_t>(span - degree) + static_cast<std::size_t>(k);
    return index < poles.size() ? index : index % poles.size();
  }

  /// Into the curve's range: around if it is periodic, and otherwise to the nearer end.
  double confine(double u) const;
  int locate(double u) const;

  /// rows[r] gets the derivative of order lowest + r, up to `highest`.
  void basis(int span, double u, int lowest, int highest, BasisRow* rows) const;

  /// Derivatives past `order` are left zero.
  Jet3 jet(int span, double u, int order) const;
  Jet3 jet(double u, int order) const { return jet(locate(u), u, order); }
  Vec3 at(double u) const { return jet(u, 0)[0]; }

  /// The foot of `p` that Newton's method reaches from `u`, in steps of at most a span.
  double project(Vec3 p, double u) const;

  /// A range may cross a periodic seam, or reach a little past an end. Throws Error if it is empty.
  Spans spans(double from, double to) const;
  Spans spans() const { return spans(first(), last()); }
  /// Sets the poles and weights so that the curve is these spans, which must be as smooth as its knots say.
  void take_shape_of(const std::vector<BezierSpan>& spans);

  /// The same curve with these knots added.
  BSpline refined(const std::vector<double>& more) const;
};

}  // namespace occt_ph::detail
