#include <occt_ph/ph/span_fit.h>

#include <occt_ph/ph/hermite_pieces.h>

namespace occt_ph::detail {
namespace {

double distance_between(const SpanFit& fit, const Stretch& stretch, double tolerance) {
  const std::size_t count = stretch.points.size();
  const auto parts = static_cast<double>(fit.pieces.size());
  const double size = length(stretch.end - stretch.start);
  Feet errors(count), feet(count);
  double foot = 0;
  for (std::size_t j = 0; j < count; ++j) {
    for (int step = 0;; ++step) {
      const double part = std::clamp(std::floor(foot * parts), 0.0, parts - 1);
      const Frame frame = fit.pieces[static_cast<std::size_t>(part)].frame(foot * parts - part);
      const Point miss = (stretch.points[j] - frame.point) * std::conj(frame.tangent);
      errors[j] = miss.imag();
      foot += std::clamp(miss.real() / (frame.speed * parts), -0.2, 0.2);
      if (miss.real() * miss.real() <= 1e-6 * tolerance * size) break;
      if (step == 12 || !std::isfinite(foot)) return kInfinity;
    }
    feet[j] = foot;
  }
  return peak_error(errors, feet) + 1e-3 * tolerance;
}

}  // namespace

SpanFit hermite_span(const Stretch& stretch, PhMethod method, bool must_meet_tangent, double tolerance) {
  const Point chord = stretch.end - stretch.start;
  if (chord == Point()) return {};
  // Where the source all but stops, its own speed would make a hook.
  const auto speed = [&](double given) {
    return std::clamp(given, 0.4 * length(chord), 2.5 * length(chord));
  };
  HermiteData data{stretch.start, stretch.first_tangent * speed(stretch.first_speed), stretch.end,
                   stretch.last_tangent * speed(stretch.last_speed)};
  if (method == PhMethod::CubicChain && !must_meet_tangent) data.last = chord * chord / data.first;

  SpanFit fit;
  const bool single_cubic = method == PhMethod::Cubic || method == PhMethod::CubicChain;
  const double a = std::abs(turn_angle(data.first, chord)), b = std::abs(turn_angle(chord, data.last));
  const bool lopsided = std::min(a, b) < 0.05 * std::max(a, b);
  if (std::optional<Piece> cubic = single_cubic && !lopsided ? g1_cubic(data) : std::nullopt) {
    fit.pieces.push_back(std::move(*cubic));
  } else if (!single_cubic || must_meet_tangent || std::max(a, b) * length(chord) < tolerance) {
    // Where the curve is all but straight, its angles are too unsure for one cubic.
    for (Piece& piece : good_c1_pieces(data, single_cubic ? PhMethod::CubicPair : method))
      fit.pieces.push_back(std::move(piece));
  }
  if (!fit.pieces.empty()) fit.error = distance_between(fit, stretch, tolerance);
  return fit;
}

int error_order(PhMethod method) {
  if (method == PhMethod::Fitted) return 6;
  return method == PhMethod::CubicChain || method == PhMethod::CubicPair ? 3 : 4;
}

}  // namespace occt_ph::detail
