#include <occt_ph/transition/blend.h>

#include <occt_ph/output/crossings.h>
#include <occt_ph/output/emit.h>
#include <occt_ph/ph/ph_piece.h>
#include <occt_ph/ph/turning.h>

#include <Eigen/Cholesky>

namespace occt_ph::detail {
namespace {

using Preimage = Poly<Point, 3>;

/// What G2 leaves free: the logarithm of the speed at each end, and the rate at which each speed changes.
using Freedoms = Eigen::Vector4d;

constexpr int kBlendSamples = 32, kMaxBlendSteps = 40;
using Residuals = Eigen::Matrix<double, kBlendSamples + 4, 1>;

/// A slight pull towards an even speed decides where the energy does not, as along a line.
constexpr double kEvenPull = 0.05;
/// In chords. Beyond this length the energy counts for ever more, or a blend could swell to a vast drop.
constexpr double kRoomyLength = 10;
/// Of its greatest speed. A blend that slows down more has a cusp, or all but.
constexpr double kSlowestShare = 2e-3;
/// In radians. A blend that turns further than its ends ask winds once around, and that is 2 pi.
constexpr double kMostExtraTurn = 4;

/// The blends whose chord runs from 0 to 1. Each end has two roots, and so has the middle.
class BlendFamily {
 public:
  BlendFamily(const BlendEnd& from, const BlendEnd& to, double end_sign, double middle_sign)
      : from_(from), to_(to), end_sign_(end_sign), middle_sign_(middle_sign) {}

  Preimage preimage(const Freedoms& x) const {
    const double first_speed = std::exp(x[0]), last_speed = std::exp(x[1]);
    const Point first = std::sqrt(from_.tangent * first_speed),
                last = end_sign_ * std::sqrt(to_.tangent * last_speed);
    Preimage w{first, first * Point(1 + x[2], from_.curvature * first_speed / 8), 0,
               last * Point(1 + x[3], -to_.curvature * last_speed / 8), last};
    // The integral of the square is quadratic in the middle coefficient.
    const auto gram = [](std::size_t i, std::size_t j) {
      return binomials(4)[i] * binomials(4)[j] / (9 * binomials(8)[i + j]);
    };
    Point linear = 0, constant = -1;
    for (std::size_t i = 0; i < w.size(); ++i) {
      linear += gram(i, 2) * w[i];
      for (std::size_t j = 0; j < w.size(); ++j) constant += gram(i, j) * w[i] * w[j];
    }
    w[2] = (middle_sign_ * std::sqrt(linear * linear - gram(2, 2) * constant) - linear) / gram(2, 2);
    return w;
  }

  // The integral of (dk/ds)^2 falls as a curve swells. Times the cube of the length it knows no scale.
  Residuals residuals(const Freedoms& x) const {
    const Preimage w = preimage(x);
    const Poly<Point> slope = derivative(w), bend = derivative(slope);
    Residuals r;
    double size = 0;
    for (int i = 0; i < kBlendSamples; ++i) {
      const double t = (i + 0.5) / kBlendSamples;
      const Point a = evaluate(w, t), b = evaluate(slope, t);
      const double speed = dot(a, a);
      size += speed / kBlendSamples;
      r[i] = 2 * (cross(a, evaluate(bend, t)) * speed - 4 * cross(a, b) * dot(a, b)) /
             (speed * speed * speed * std::sqrt(speed * kBlendSamples));
    }
    r *= size * std::sqrt(size) * (1 + std::pow(size / kRoomyLength, 4));
    r.tail<4>() = kEvenPull * x;
    return r;
  }

  /// By Levenberg and Marquardt's method. Returns the energy.
  double improve(Freedoms& x) const {
    constexpr double kProbe = 1e-6, kLeastGain = 1e-6, kMostDamping = 1e6;
    Residuals r = residuals(x);
    double damping = 0.1;
    for (int step = 0; step < kMaxBlendSteps; ++step) {
      Eigen::Matrix<double, Residuals::RowsAtCompileTime, 4> slopes;
      for (int k = 0; k < 4; ++k) slopes.col(k) = (residuals(x + kProbe * Freedoms::Unit(k)) - r) / kProbe;
      const Eigen::Matrix4d normal = slopes.transpose() * slopes;
      const double before = r.squaredNorm();
      for (; damping < kMostDamping; damping *= 5) {
        const Eigen::Matrix4d damped = normal + damping * before * Eigen::Matrix4d::Identity();
        const Freedoms next = x - damped.ldlt().solve(slopes.transpose() * r);
        if (const Residuals found = residuals(next); found.squaredNorm() < before) {
          x = next, r = found, damping /= 5;
          break;
        }
      }
      if (!(r.squaredNorm() < (1 - kLeastGain) * before)) break;
    }
    return r.squaredNorm();
  }

 private:
  BlendEnd from_, to_;
  double end_sign_, middle_sign_;
};

bool is_plain(const Preimage& w, double turn_asked) {
  if (!stays_above(w, kSlowestShare)) return false;
  const Poly<Point> root(w.begin(), w.end());
  if (std::abs(2 * signed_turning(root)) > turn_asked + kMostExtraTurn) return false;
  // Only a curve that turns by more than half a turn can cross itself.
  return 2 * absolute_turning(root) < kPi ||
         !find_crossing(std::vector<Wire>{{{edge_of(ph_piece(0, w), kXyPlane)}}});
}

}  // namespace

std::optional<Piece> fairest_blend(const BlendEnd& from, const BlendEnd& to) {
  const Point chord = to.point - from.point;
  const auto on_chord = [&](const BlendEnd& end) {
    return BlendEnd{0, end.tangent / unit(chord), end.curvature * length(chord)};
  };
  const BlendEnd first = on_chord(from), last = on_chord(to);
  const double turn_asked = std::abs(std::arg(last.tangent) - std::arg(first.tangent));
  // A tight end must be left slowly, or the blend would curl up.
  const auto start_at = [](const BlendEnd& end, double speed) {
    return std::log(speed / (1 + speed * std::abs(end.curvature) / 8));
  };
  std::optional<std::pair<BlendFamily, Freedoms>> best;
  double least = kInfinity;
  for (const double speed : {1.0, 3.0})
    for (const double end_sign : {1.0, -1.0})
      for (const double middle_sign : {1.0, -1.0}) {
        const BlendFamily family(first, last, end_sign, middle_sign);
        Freedoms x(start_at(first, speed), start_at(last, speed), 0, 0);
        const Preimage start = family.preimage(x);
        if (std::abs(2 * signed_turning({start.begin(), start.end()})) > turn_asked + kMostExtraTurn)
          continue;
        const double energy = family.improve(x);
        if (energy < least && is_plain(family.preimage(x), turn_asked))
          least = energy, best.emplace(family, x);
      }
  if (!best) return std::nullopt;
  Preimage w =
      best->first.preimage(best->second + Freedoms(std::log(from.tension), std::log(to.tension), 0, 0));
  if (!is_plain(w, turn_asked)) return std::nullopt;
  for (Point& value : w) value *= std::sqrt(chord);
  Piece blend = ph_piece(from.point, w);
  blend.poles.back() = to.point;
  return blend;
}

// The curvature is 2 (w x w') / |w|^4.
double greatest_curvature(const Piece& piece) {
  const Poly<double> turning = product(piece.preimage, derivative(piece.preimage), kCross),
                     speed = product(piece.preimage, piece.preimage, kDot);
  Poly<double> places =
      sign_changes(add_scaled(product(derivative(turning), speed), product(turning, derivative(speed)), -2));
  places.insert(places.end(), {0.0, 1.0});
  double most = 0;
  for (const double t : places)
    most = std::max(most, 2 * std::abs(evaluate(turning, t)) / std::pow(evaluate(speed, t), 2));
  return most;
}

}  // namespace occt_ph::detail
