// A joint can lose one knot when the curve is C1 there in homogeneous form: the velocity and the logarithmic
// slope of the weight must both carry over. A span's length in parameter, and scaling its weights by rho^k, are the
// two freedoms for that. Since each span then fixes the next, the weights can drift. Where they do, each span is
// also multiplied above and below by a quadratic that levels its weight at both ends.
#include <occt_ph/geometry/spline_joiner.h>

#include <occt_ph/geometry/edges.h>

#include <utility>

namespace occt_ph::detail {
namespace {

// An edge ends before its weights or its mean speed drift further than this from where they began.
constexpr double kMaxWeightDrift = 100;
constexpr double kMaxSpeedDrift = 16;

/// The change of rho by which a levelled span may steer its speed back to 1, times its degree.
constexpr double kSteering = 0.8;
constexpr int kMaxHalvings = 12;

struct Span {
  Poly<Point> poles;
  Poly<double> weights;

  std::size_t degree() const { return poles.size() - 1; }
  double first_leg() const { return length(poles[1] - poles[0]); }
  double last_leg() const { return length(poles[degree()] - poles[degree() - 1]); }
  double first_ratio() const { return weights[1] / weights[0]; }
  double last_ratio() const { return weights[degree() - 1] / weights[degree()]; }
  double first_speed() const { return static_cast<double>(degree()) * first_ratio() * first_leg(); }
  double last_speed() const { return static_cast<double>(degree()) * last_ratio() * last_leg(); }

  double polygon_length() const {
    double total = 0;
    for (std::size_t k = 0; k < degree(); ++k) total += length(poles[k + 1] - poles[k]);
    return total;
  }

  void reweight(double first, double rho) {
    double scale = first / weights[0];
    for (double& weight : weights) {
      weight *= scale;
      scale *= rho;
    }
  }

  template <class Change>
  void change_homogeneous(Change change) {
    const Point origin = poles[0];
    for (std::size_t k = 0; k < poles.size(); ++k) poles[k] = (poles[k] - origin) * weights[k];
    change(poles);
    change(weights);
    for (std::size_t k = 0; k < poles.size(); ++k) poles[k] = origin + poles[k] * (1 / weights[k]);
  }

  void multiply(const Poly<double>& factor) {
    change_homogeneous([&](auto& c) { c = product(c, factor); });
  }
};

Span to_span(const Piece& piece, std::size_t degree) {
  Span span{{piece.poles.begin(), piece.poles.end()}, {piece.weights.begin(), piece.weights.end()}};
  span.weights.resize(span.poles.size(), 1.0);
  if (span.degree() < degree) span.multiply(Poly<double>(degree - span.degree() + 1, 1.0));
  return span;
}

/// A B-spline that grows span by span, at about unit speed.
class GrowingSpline {
 public:
  explicit GrowingSpline(const Plane& plane) : plane_(&plane) {}

  bool empty() const { return curve_.poles.empty(); }
  double speed() const { return speed_; }

  /// Appends the span as it is shaped, unless the weights or the speed would drift too far.
  bool append(Span span) {
    double range = span.polygon_length();
    if (empty()) {
      span.reweight(1, 1);
      curve_ = {static_cast<int>(span.degree()), {plane_->lift(span.poles[0])}, {1}, {0}, {static_cast<int>(span.degree()) + 1}};
    } else {
      const double room = 1 - weight_slope_ * span.first_leg();
      if (room <= 0) return false;
      span.reweight(curve_.weights.back(), 1 / (room * span.first_ratio()));
      const double mean_speed = range * speed_ / span.first_speed();
      const auto within = [](double value, double drift) { return value <= drift && value * drift >= 1; };
      if (!within(mean_speed, kMaxSpeedDrift) || !within(span.weights.back(), kMaxWeightDrift)) return false;
      range /= mean_speed;
      if (range < 1e-11 * curve_.knots.back()) return false;
      curve_.poles.pop_back();
      curve_.weights.pop_back();
      curve_.multiplicities.back() = curve_.degree - 1;
    }
    for (std::size_t k = 1; k <= span.degree(); ++k) {
      curve_.poles.push_back(plane_->lift(span.poles[k]));
      curve_.weights.push_back(span.weights[k]);
    }
    curve_.knots.push_back(curve_.knots.back() + range);
    curve_.multiplicities.push_back(curve_.degree + 1);
    speed_ = span.last_speed() / range;
    weight_slope_ = (1 - span.last_ratio()) / (span.last_ratio() * span.last_leg());
    return true;
  }

  Nurbs finish() {
    const auto is_one = [](double weight) { return std::abs(weight - 1) < 1e-14; };
    if (std::all_of(curve_.weights.begin(), curve_.weights.end(), is_one)) curve_.weights.clear();
    speed_ = 1;
    return std::exchange(curve_, {});
  }

 private:
  const Plane* plane_;
  Nurbs curve_;
  double speed_ = 1;         // at the end
  double weight_slope_ = 0;  // of log(weight) by arc length, at the end
};

class Joiner {
 public:
  explicit Joiner(const Plane& plane) : spline_(plane) {}

  void add(const Span& span) {
    if (spline_.append(span)) return;
    done_.push_back(spline_.finish());
    spline_.append(span);
  }

  void add_levelled(Span span, int halvings = 0) {
    const auto degree = static_cast<double>(span.degree());
    span.reweight(1, std::sqrt(span.last_ratio() / span.first_ratio()));
    const double incoming = spline_.empty() ? span.first_speed() / span.polygon_length() : spline_.speed();
    const double wanted = std::sqrt(incoming * span.last_speed() / span.first_speed());
    if (std::isfinite(wanted)) span.reweight(1, std::clamp(wanted, 1 / (1 + kSteering / degree), 1 + kSteering / degree));
    const double middle = 1 - degree * (span.first_ratio() - 1) / 2, share = 1 + degree * (1 - span.last_ratio()) / 2;
    if (std::min(middle, share) > 0.2 || halvings == kMaxHalvings) {
      span.multiply(halvings < kMaxHalvings ? Poly<double>{1, middle, middle / share} : Poly<double>{1, 1, 1});
      return add(span);
    }
    for (const double from : {0.0, 0.5}) {
      Span half = span;
      half.change_homogeneous([&](auto& c) { restrict_to(c, from, from + 0.5); });
      add_levelled(std::move(half), halvings + 1);
    }
  }

  bool is_broken() const { return !done_.empty(); }

  std::vector<Nurbs> finish() {
    done_.push_back(spline_.finish());
    return std::move(done_);
  }

 private:
  GrowingSpline spline_;
  std::vector<Nurbs> done_;
};

}  // namespace

double kink(const Piece& before, const Piece& after) {
  const Point joint = before.end(), in = joint - before.poles[before.degree() - 1], out = after.poles[1] - joint;
  if (dot(in, out) <= 0 || std::abs(cross(in, out)) > 1e-3 * dot(in, out)) return kInfinity;
  return std::abs(cross(in, out)) / length(in + out) + length(after.start() - joint);
}

std::vector<Nurbs> join_smoothly(const std::vector<Piece>& pieces, const Plane& plane) {
  std::size_t degree = 0;
  for (const Piece& piece : pieces) degree = std::max(degree, piece.degree());
  const bool rational = std::any_of(pieces.begin(), pieces.end(), [](const Piece& piece) { return !piece.weights.empty(); });
  const bool can_level = rational && degree + 2 <= kMaxDegree;

  Joiner plain(plane);
  for (std::size_t i = 0; i < pieces.size() && !(can_level && plain.is_broken()); ++i) plain.add(to_span(pieces[i], degree));
  if (!can_level || !plain.is_broken()) return plain.finish();
  Joiner levelled(plane);
  for (const Piece& piece : pieces) levelled.add_levelled(to_span(piece, degree));
  return levelled.finish();
}

}  // namespace occt_ph::detail
