// Curves with rational offsets between two points, with given tangents (G1) or derivatives over [0, 1] (C1).
// Each throws Error on data outside its domain.
#pragma once

#include <occt_ph/ph/ph_curve.h>

#include <array>

namespace occt_ph {

/// The chord angles must have one sign, and add up to less than 240 degrees.
PhCurve ph_cubic(Point2 start, Point2 first_tangent, Point2 end, Point2 last_tangent);

struct PhSolution {
  std::vector<PhCurve> curves;  ///< One quintic, or two cubics that each cover half of the parameters.
  double rotation_index = 0;
  double bending_energy = 0;
  int winding_number = 0;  ///< How many more turns it makes than the ordinary Hermite cubic.
};

/// In the order of the signs of the two square roots: ++, +-, -+, --.
std::array<PhSolution, 4> ph_quintics(Point2 start, Point2 first_derivative, Point2 end,
                                      Point2 last_derivative);
std::array<PhSolution, 4> ph_cubic_pairs(Point2 start, Point2 first_derivative, Point2 end,
                                         Point2 last_derivative);

/// The winding number cannot choose alone, since a second solution often has 0 too; the rotation index then
/// decides.
enum class Criterion { RotationIndex, BendingEnergy, WindingNumber };

PhSolution best_solution(const std::array<PhSolution, 4>& solutions,
                         Criterion criterion = Criterion::RotationIndex);

/// A quartic whose derivative has a double root. In general it is not PH, and its length is no polynomial;
/// yet its offset is rational in another parameter.
struct Quartic {
  std::array<Point2, 5> control_points;
  Point2 root;  ///< The derivative is linear(t) ((1 - t) + root t)^2.
  bool ph = false;
  double length = 0;
  double rotation_index = 0;

  /// The curve `distance` to the left, untrimmed, as rational Bezier curves of degree 14.
  std::vector<Nurbs> offset(double distance) const;
};

/// In the order of their rotation indices, so the first is the good one.
std::array<Quartic, 4> hermite_quartics(Point2 start, Point2 first_derivative, Point2 end,
                                        Point2 last_derivative);

}  // namespace occt_ph
