// Internal. Choosing the parameters of Bezier spans that are to be one C1 B-spline.
//
// A span's length in parameter, and scaling its weights by rho^k, change nothing in its shape. The lengths
// are spent on making the speed continuous. The rhos can make the slope of the weight continuous too; then
// the curve is C1 in homogeneous form as it stands, and the first rho fixes all others.
#pragma once

#include <occt_ph/planar/quadrature.h>

#include <optional>

namespace occt_ph::detail {

struct MeasuredPiece {
  Piece piece;
  double size, area;  ///< The area is swept about an origin that all spans share.
  double first_leg, last_leg;
  double first_ratio, last_ratio,
      growth;  ///< Second over first weight, last but one over last, last over first.

  /// The curve is its start + above(u) / below(u), by powers of u = t / (1 - t). A rho only scales u.
  Poly<Point> above = {};
  Poly<double> below = {};
};

/// The piece at this degree. It has weights exactly if `rational`.
MeasuredPiece measured_piece(Piece piece, std::size_t degree, bool rational, Point origin);

struct Plan {
  std::vector<double> rhos, knots;
  bool homogeneous = true;  ///< Otherwise the weights still need flatten_weights.
  double last_weight = 1;   ///< The first is 1.
  bool sound = false;       ///< OCCT can hold it.
  bool tame = false;        ///< Its weights and speeds are not far apart.
};

class EdgePlanner {
 public:
  EdgePlanner(const MeasuredPiece* spans, std::size_t count, Point origin, const EdgeLimits& limits);

  /// Homogeneous, with equal end weights.
  Plan plain() const;

  /// A tame plan that OCCT measures well, if one is found.
  std::optional<Plan> measurable() const;

 private:
  Plan from_rhos(std::vector<double> rhos, bool homogeneous) const;
  Plan from_first_rho(double rho) const;
  std::optional<Plan> tuned(const Plan& start) const;
  AreaMiss miss(const Plan& plan, GaussRule rule) const;
  bool measures_well(const Plan& plan, const AreaMiss& coarse) const;

  const MeasuredPiece* spans_;
  std::size_t count_;
  EdgeLimits limits_;
  double area_ = 0;  // about the start
};

}  // namespace occt_ph::detail
