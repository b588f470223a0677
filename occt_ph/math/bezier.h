// Internal. A Bezier curve over [0, 1], in the plane or in space.
#pragma once

#include <occt_ph/math/bernstein.h>
#include <occt_ph/math/point.h>
#include <occt_ph/math/vec3.h>

#include <vector>

namespace occt_ph::detail {

template <class P>
struct Bezier {
  Poly<P, 6> poles;
  std::vector<double> weights = {};  ///< None for a polynomial curve.

  P start() const { return poles.front(); }
  P end() const { return poles.back(); }
  std::size_t degree() const { return poles.size() - 1; }
  P at(double t) const;

  double weight(std::size_t k) const { return weights.empty() ? 1 : weights[k]; }

  /// The last `Count` values of de Casteljau's algorithm on the numerator, seen from `origin`, and on the
  /// denominator. Their differences are derivatives.
  template <std::size_t Count>
  std::pair<std::array<P, Count>, std::array<double, Count>> blends(P origin, double t) const {
    std::array<P, Count> above{};
    std::array<double, Count> below{};
    const std::size_t steps = poles.size() - Count;
    double power = 1;
    for (std::size_t k = 0; k <= steps; ++k, power *= t)
      for (std::size_t i = 0; i < Count; ++i) {
        const double share = weight(k + i) * (binomials(steps)[k] * power);
        above[i] = above[i] * (1 - t) + (poles[k + i] - origin) * share;
        below[i] = below[i] * (1 - t) + share;
      }
    return {above, below};
  }

  /// The curve is `origin` + numerator / denominator. A near origin keeps the digits of a small curve.
  Poly<P> numerator(P origin) const;
  Poly<double> denominator() const;
  /// A polynomial with the direction of the derivative; the derivative itself if there are no weights.
  Poly<P> heading() const;
  /// That of the control polygon, and so at least the curve's.
  double length_bound() const;
  /// The parameter of the point that is nearest to `p`.
  double nearest(P p) const;

  /// Applies a linear change to the coefficients of the numerator and of the denominator.
  template <class Change>
  void transform(Change change) {
    const P origin = start();
    Poly<P> above = numerator(origin);
    Poly<double> below(weights.begin(), weights.end());
    change(above);
    if (!weights.empty()) change(below);
    weights.assign(below.begin(), below.end());
    poles.resize(above.size());
    for (std::size_t k = 0; k < above.size(); ++k)
      poles[k] = origin + above[k] / (below.empty() ? 1 : below[k]);
  }
  /// Keeps the part from `from` to `to`, which may run backwards.
  void cut_to(double from, double to);
};

/// A handle that sits on the end always moves with it, since the least offset would give it any direction.
template <class Iterator, class P>
void move_end_pole(Iterator pole, Iterator other_end, P to, bool with_handle) {
  const P from = *pole;
  const auto is_at = [](P a, P b) { return length(a - b) == 0; };
  if (with_handle && !is_at(pole[1], from) && !is_at(pole[1], *other_end)) pole[1] = pole[1] + (to - from);
  for (; pole != other_end && is_at(*pole, from); ++pole) *pole = to;
}

extern template struct Bezier<Point>;
extern template struct Bezier<Vec3>;

}  // namespace occt_ph::detail
