#include <occt_ph/math/bezier.h>

namespace occt_ph::detail {

template <class P>
P Bezier<P>::at(double t) const {
  const P origin = t < 0.5 ? start() : end();
  const auto [above, below] = blends<1>(origin, t);
  return origin + above[0] / below[0];
}

template <class P>
Poly<P> Bezier<P>::numerator(P origin) const {
  Poly<P> result(poles.begin(), poles.end());
  for (P& pole : result) pole = pole - origin;
  for (std::size_t k = 0; k < weights.size(); ++k) result[k] = result[k] * weights[k];
  return result;
}

template <class P>
Poly<double> Bezier<P>::denominator() const {
  return weights.empty() ? Poly<double>{1} : Poly<double>(weights.begin(), weights.end());
}

template <class P>
Poly<P> Bezier<P>::heading() const {
  if (weights.empty()) return derivative(poles);
  const Poly<P> above = numerator(start());
  return add_scaled(product(derivative(above), weights), product(above, derivative(weights)), -1);
}

template <class P>
double Bezier<P>::length_bound() const {
  double total = 0;
  for (std::size_t k = 0; k < degree(); ++k) total += length(poles[k + 1] - poles[k]);
  return total;
}

template <class P>
double Bezier<P>::nearest(P p) const {
  double best = length(p - start()) < length(p - end()) ? 0 : 1,
         least = length(p - (best == 0 ? start() : end()));
  for (const double t : sign_changes(product(numerator(p), heading(), kDot)))
    if (const double distance = length(at(t) - p); distance < least) best = t, least = distance;
  return best;
}

template <class P>
void Bezier<P>::cut_to(double from, double to) {
  if (!weights.empty() && !(from == 1 && to == 0))
    return transform([&](auto& c) { restrict_to(c, from, to); });
  restrict_to(poles, from, to);
  restrict_to(weights, from, to);
}

template struct Bezier<Point>;
template struct Bezier<Vec3>;

}  // namespace occt_ph::detail
