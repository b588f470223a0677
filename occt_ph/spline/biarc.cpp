#include <occt_ph/spline/biarc.h>

#include <occt_ph/math/epsilons.h>

namespace occt_ph::detail {

// The joints of all biarcs of a span lie on one circle through its ends.
Node biarc_joint(const Node& from, const Node& to, double u) {
  const auto [a, b] = chord_angles(from, to);
  const double half = (a + b) / 2, turning = a - b + u * (a + b);
  const double chord = length(to.point - from.point) *
                       (std::abs(half) < 10 * kNegligibleAngle ? u : std::sin(u * half) / std::sin(half));
  return {from.point + from.tangent * std::polar(chord, turning / 2),
          from.tangent * std::polar(1.0, turning)};
}

Piece tangent_arc(const Node& from, Point end) {
  const double sweep = 2 * turn_angle(from.tangent, end - from.point);
  return Piece::arc(from.point, end, std::abs(sweep) < kConverged ? 0 : sweep);
}

}  // namespace occt_ph::detail
