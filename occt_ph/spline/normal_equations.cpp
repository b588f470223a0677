#include <occt_ph/spline/normal_equations.h>

#include <occt_ph/math/epsilons.h>
#include <occt_ph/math/sparse_system.h>

namespace occt_ph::detail {

NormalEquations::NormalEquations(const BSpline& curve, int dimensions, HeldPoles held)
    : curve_(curve),
      dimensions_(dimensions),
      width_(dimensions_ * (curve.degree + 1)),
      held_(held),
      blocks_(width_ * width_ * (curve.end_span() - curve.degree)),
      slopes_(width_ * (curve.end_span() - curve.degree)) {}

void NormalEquations::add(int span, const PoleGradient& gradient, double slope, double stiffness) {
  std::array<double, 3 * (kMaxDegree + 1)> flat;
  for (int k = 0; k <= curve_.degree; ++k) {
    flat[k * dimensions_] = gradient[k].x;
    flat[k * dimensions_ + 1] = gradient[k].y;
    flat[k * dimensions_ + 2] = gradient[k].z;
  }
  const std::size_t first = width_ * (span - curve_.degree);
  for (std::size_t i = 0; i < width_; ++i) {
    slopes_[first + i] += slope * flat[i];
    double* row = &blocks_[(first + i) * width_];
    for (std::size_t j = 0; j <= i; ++j) row[j] += stiffness * flat[i] * flat[j];
  }
}

void NormalEquations::add(int span, const BasisRow& row, Vec3 direction, double slope, double stiffness) {
  PoleGradient gradient;
  for (int k = 0; k <= curve_.degree; ++k) gradient[k] = direction * row[k];
  add(span, gradient, slope, stiffness);
}

std::optional<NormalEquations::Step> NormalEquations::solve() const {
  const std::size_t count = curve_.poles.size() * dimensions_;
  const auto is_held = [&](std::size_t i) {
    return i < held_.first * dimensions_ || i + held_.last * dimensions_ >= count;
  };
  SparseSystem system(count, SparseSystem::Kind::PositiveDefinite);
  std::vector<double> right(count);
  for (int span = curve_.degree; span < curve_.end_span(); ++span) {
    const std::size_t first = width_ * (span - curve_.degree);
    const auto unknown = [&](std::size_t i) {
      return (curve_.pole_index(span, 0) * dimensions_ + i) % count;
    };
    for (std::size_t i = 0; i < width_; ++i) {
      const std::size_t row = unknown(i);
      if (is_held(row)) continue;
      right[row] -= slopes_[first + i];
      for (std::size_t j = 0; j <= i; ++j) {
        const std::size_t column = unknown(j);
        const double gain = i == j ? 1 + kRoundedAway : row == column ? 2 : 1;
        if (!is_held(column))
          system.add(std::max(row, column), std::min(row, column), gain * blocks_[(first + i) * width_ + j]);
      }
    }
  }
  for (std::size_t i = 0; i < count; ++i)
    if (is_held(i)) system.add(i, i, 1);
  if (!system.factor()) return std::nullopt;

  const std::vector<double> found = system.solve(right);
  Step step{{}, 0};
  for (std::size_t i = 0; i < count; ++i) step.gain += found[i] * right[i] / 2;
  for (std::size_t i = 0; i < count; i += dimensions_)
    step.moves.push_back({found[i], found[i + 1], dimensions_ == 3 ? found[i + 2] : 0});
  return std::isfinite(step.gain) ? std::optional(std::move(step)) : std::nullopt;
}

std::array<Vec3, 2> normals_of(Vec3 tangent) {
  const Vec3 first = unit(cross(std::abs(tangent.z) < 0.9 ? Vec3{0, 0, 1} : Vec3{1, 0, 0}, tangent));
  return {first, cross(tangent, first)};
}

}  // namespace occt_ph::detail
