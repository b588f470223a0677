#include <occt_ph/ph/exact_offset.h>

namespace occt_ph::detail {
namespace {

/// Weights further apart than this cost digits in STEP, and accuracy in OCCT's quadrature.
constexpr double kTameWeights = 10;
constexpr int kMaxHalvings = 40;

constexpr auto kDot = [](Point a, Point b) { return dot(a, b); };

/// A curve numerator / denominator, seen from its start, whose unit tangent is root^2 / |root|^2.
struct RationalNormalForm {
  Poly<Point> numerator;
  Poly<double> denominator;
  Poly<Point, 3> root;
};

// A parabola's tangent has a rational root in the parameter s, where t = B(s) / (A(s) + B(s)).
RationalNormalForm parabola_form(const Piece& piece) {
  const Point first = piece.poles[1] - piece.start(), second = piece.end() - piece.poles[1];
  const Point ratio = std::sqrt(second / first), root = std::sqrt(first);
  const double k = length(ratio), half_cosine = ratio.real() / k;
  const Poly<double> a{1, k / (2 * half_cosine), 0}, b{0, 1 / (2 * k * half_cosine), 1}, sum = add_scaled(a, b, 1);
  const Poly<double> mixed = product(a, b), last = product(b, b);
  RationalNormalForm form{{}, product(sum, sum), {root, root * ratio}};
  for (std::size_t i = 0; i < mixed.size(); ++i) form.numerator.push_back(first * (2 * mixed[i]) + (first + second) * last[i]);
  return form;
}

Piece rational_offset(const Piece& piece, double lift) {
  const RationalNormalForm form = piece.preimage.empty()
                                      ? parabola_form(piece)
                                      : RationalNormalForm{piece.weighted_poles(piece.start()), Poly<double>(piece.poles.size(), 1.0), piece.preimage};
  const Poly<double> squared = product(form.root, form.root, kDot), weights = product(form.denominator, squared);
  const Poly<Point> points = product(form.numerator, squared), tangents = product(product(form.root, form.root), form.denominator);
  Piece offset;
  offset.kind = Piece::Kind::Bezier;
  offset.edge = piece.edge;
  offset.poles.resize(weights.size());
  offset.weights.resize(weights.size());
  for (std::size_t k = 0; k < weights.size(); ++k) {
    offset.poles[k] = piece.start() + (points[k] + left_of(tangents[k]) * lift) * (1 / weights[k]);
    offset.weights[k] = weights[k] / weights[0];
  }
  return offset;
}

void add_rational_offset(const Piece& piece, double lift, int halvings, std::vector<Piece>& out) {
  Piece offset = rational_offset(piece, lift);
  const auto [least, most] = std::minmax_element(offset.weights.begin(), offset.weights.end());
  if (*most <= kTameWeights * *least || halvings == kMaxHalvings) return out.push_back(std::move(offset));
  add_rational_offset(piece.part(0, 0.5), lift, halvings + 1, out);
  add_rational_offset(piece.part(0.5, 1), lift, halvings + 1, out);
}

}  // namespace

// The offset's speed is speed - lift turn_rate.
Poly<double> offset_cusps(const Piece& piece, double lift) {
  if (piece.kind != Piece::Kind::Bezier) return {};
  if (piece.preimage.empty()) {
    const Poly<Point> hodograph = piece.heading();
    const double cubed_speed = lift * cross(hodograph[0], hodograph[1]);
    if (cubed_speed <= 0) return {};
    Poly<double> excess = product(hodograph, hodograph, kDot);
    for (double& value : excess) value -= std::cbrt(cubed_speed * cubed_speed);
    return sign_changes(excess);
  }
  const Poly<double> turning = product(piece.preimage, derivative(piece.preimage), [lift](Point a, Point b) { return 2 * lift * cross(a, b); });
  const double most_turning = *std::max_element(turning.begin(), turning.end());
  if (most_turning <= 0) return {};
  const Poly<double> squared = product(piece.preimage, piece.preimage, kDot);
  const double slowest = *std::min_element(squared.begin(), squared.end());
  if (piece.factor.empty() && slowest > std::sqrt(most_turning)) return {};
  const Poly<double> fourth = product(squared, squared);
  return sign_changes(add_scaled(piece.factor.empty() ? fourth : product(fourth, piece.factor), turning, -1));
}

void add_exact_offset(const Piece& piece, double lift, std::vector<Piece>& out) {
  if (lift == 0) return out.push_back(piece);
  if (piece.kind == Piece::Kind::Bezier) return add_rational_offset(piece, lift, 0, out);
  Piece& offset = out.emplace_back(piece);
  offset.poles = {piece.start() + left_of(piece.frame(0).tangent) * lift, piece.end() + left_of(piece.frame(1).tangent) * lift};
}

}  // namespace occt_ph::detail
