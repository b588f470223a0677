// Pythagorean-hodograph curves in the XY plane. docs/toolbox.md gives the formulas and their domains.
#pragma once

#include <occt_ph/geometry/error.h>
#include <occt_ph/geometry/point2.h>
#include <occt_ph/geometry/shape.h>

#include <optional>

namespace occt_ph {

/// The curve over [0, 1] whose derivative is factor(t) preimage(t)^2. Both are in Bernstein form, and no
/// factor means 1. Its speed is a polynomial, so its length is exact and its offsets are rational.
class PhCurve {
 public:
  /// Throws Error if a number is not finite, the preimage is zero, or the factor is negative anywhere.
  PhCurve(Point2 start, std::vector<Point2> preimage, std::vector<double> factor = {});

  const std::vector<Point2>& preimage() const { return preimage_; }
  const std::vector<double>& factor() const { return factor_; }
  const std::vector<Point2>& control_points() const { return poles_; }
  int degree() const { return static_cast<int>(poles_.size()) - 1; }
  Nurbs to_nurbs() const;

  Point2 point(double t) const;
  Point2 derivative(double t) const;
  double curvature(double t) const;  ///< Positive to the left.

  /// From the start to t.
  double length(double t = 1) const;
  double parameter_at(double length) const;

  /// At least two, from end to end, at equal steps of length.
  std::vector<Point2> even_points(int count) const;

  /// The integral of the squared curvature over the length.
  double bending_energy() const;

  /// The total turning of the tangent in whole turns, counting left and right alike.
  double rotation_index() const;

  /// The curve `distance` to the left, untrimmed, as rational Bezier curves with positive weights.
  std::vector<Nurbs> offset(double distance) const;

 private:
  std::vector<Point2> preimage_, poles_;
  std::vector<double> factor_, lengths_;
};

/// The Bezier curve of any degree as a PH curve, if it is one to rounding.
std::optional<PhCurve> recognize_ph(const std::vector<Point2>& control_points);

/// The spans of a B-spline in the XY plane as PH curves, if all are.
std::optional<std::vector<PhCurve>> recognize_ph(const Nurbs& curve);

}  // namespace occt_ph
