// Internal. Least squares in the poles of a polynomial B-spline, at a cost that is linear in their number.
#pragma once

#include <occt_ph/nurbs/bspline.h>

#include <optional>

namespace occt_ph::detail {

/// How many poles at each end stay where they are.
struct HeldPoles {
  int first = 0, last = 0;
};

/// A change of one quantity by each pole of a span.
using PoleGradient = std::array<Vec3, kMaxDegree + 1>;

class NormalEquations {
 public:
  /// With two dimensions the poles keep their z. The curve must outlive this.
  NormalEquations(const BSpline& curve, int dimensions, HeldPoles held);

  /// Adds slope x + stiffness x^2 / 2 to the cost, for x the change of the quantity.
  void add(int span, const PoleGradient& gradient, double slope, double stiffness);

  /// For the quantity that is the combination `row` of the poles, taken along `direction`.
  void add(int span, const BasisRow& row, Vec3 direction, double slope, double stiffness);

  /// Adds half the squared length of `miss`, times the weight, for a miss that moves with the combination
  /// `row` of the poles. Its part along the unit `tangent` counts only by the share `along`.
  void add_miss(int span, const BasisRow& row, Vec3 miss, double weight, Vec3 tangent = {}, double along = 1);

  struct Step {
    std::vector<Vec3> moves;
    double gain;  ///< The fall of the cost that it promises.
  };

  std::optional<Step> solve() const;

 private:
  const BSpline& curve_;
  std::size_t dimensions_, width_;
  HeldPoles held_;
  std::vector<double> band_,
      slopes_;  // rows end at the diagonal; a periodic curve's go on past its last pole
};

/// Two unit vectors square to a unit tangent; the second is z for a curve in the XY plane.
std::array<Vec3, 2> normals_of(Vec3 tangent);

}  // namespace occt_ph::detail
