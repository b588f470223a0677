#include <occt_ph/ph/exact_offset.h>

namespace occt_ph::detail {
namespace {

/// Weights further apart than this cost digits in STEP, and accuracy in OCCT's quadrature.
constexpr double kTameWeights = 10;
constexpr int kMaxHalvings = 40;

constexpr auto kDot = [](Point a, Point b) { return dot(a, b); };

/// A curve start + numerator / denominator, whose unit tangent is root^2 / |root|^2.
struct RationalNormalForm {
  Point start;
  Poly<Point> numerator;
  Poly<double> denominator;
  Poly<Point, 3> root;
};

// A parabola's tangent has a rational root in the parameter s, where t = B(s) / (A(s) + B(s)).
RationalNormalForm parabola_form(const Piece& piece, double from, double to) {
  // The poles of a short part would not give its tangents.
  const Poly<Point> hodograph = piece.heading();
  const Point first = evaluate(hodograph, from) * ((to - from) / 2),
              second = evaluate(hodograph, to) * ((to - from) / 2);
  const Point ratio = std::sqrt(second / first), root = std::sqrt(first);
  const double k = length(ratio), half_cosine = ratio.real() / k;
  const Poly<double> a{1, k / (2 * half_cosine), 0}, b{0, 1 / (2 * k * half_cosine), 1},
      sum = add_scaled(a, b, 1);
  const Poly<double> mixed = product(a, b), last = product(b, b);
  RationalNormalForm form{evaluate(piece.poles, from), {}, product(sum, sum), {root, root * ratio}};
  for (std::size_t i = 0; i < mixed.size(); ++i)
    form.numerator.push_back(first * (2 * mixed[i]) + (first + second) * last[i]);
  return form;
}

RationalNormalForm ph_form(const Piece& part) {
  return {part.start(), part.weighted_poles(part.start()), Poly<double>(part.poles.size(), 1.0),
          part.preimage};
}

Piece rational_offset(const RationalNormalForm& form, double lift) {
  const Poly<double> squared = product(form.root, form.root, kDot),
                     weights = product(form.denominator, squared);
  const Poly<Point> points = product(form.numerator, squared),
                    tangents = product(product(form.root, form.root), form.denominator);
  Piece offset;
  offset.kind = Piece::Kind::Bezier;
  offset.poles.resize(weights.size());
  offset.weights.resize(weights.size());
  for (std::size_t k = 0; k < weights.size(); ++k) {
    offset.poles[k] = form.start + (points[k] + left_of(tangents[k]) * lift) * (1 / weights[k]);
    offset.weights[k] = weights[k] / weights[0];
  }
  return offset;
}

void add_rational_offset(const Piece& piece, double from, double to, double lift, int halvings,
                         std::vector<Piece>& out) {
  Piece offset =
      rational_offset(piece.preimage.empty() ? parabola_form(piece, from, to) : ph_form(piece.part(from, to)),
                      from < to ? lift : -lift);
  offset.edge = piece.edge;
  const auto [least, most] = std::minmax_element(offset.weights.begin(), offset.weights.end());
  if (*most <= kTameWeights * *least || halvings == kMaxHalvings) return out.push_back(std::move(offset));
  add_rational_offset(piece, from, (from + to) / 2, lift, halvings + 1, out);
  add_rational_offset(piece, (from + to) / 2, to, lift, halvings + 1, out);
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
  const Poly<double> turning = product(piece.preimage, derivative(piece.preimage),
                                       [lift](Point a, Point b) { return 2 * lift * cross(a, b); });
  const double most_turning = *std::max_element(turning.begin(), turning.end());
  if (most_turning <= 0) return {};
  const Poly<double> squared = product(piece.preimage, piece.preimage, kDot);
  const double slowest = *std::min_element(squared.begin(), squared.end());
  if (piece.factor.empty() && slowest > std::sqrt(most_turning)) return {};
  const Poly<double> fourth = product(squared, squared);
  return sign_changes(add_scaled(piece.factor.empty() ? fourth : product(fourth, piece.factor), turning, -1));
}

void add_exact_offset(const Piece& piece, double from, double to, double lift, std::vector<Piece>& out) {
  if (lift == 0) return out.push_back(piece.part(from, to));
  if (piece.kind == Piece::Kind::Bezier) return add_rational_offset(piece, from, to, lift, 0, out);
  const Frame start = piece.frame(from), end = piece.frame(to);
  out.push_back(Piece::arc(start.point + left_of(start.tangent) * lift,
                           end.point + left_of(end.tangent) * lift, piece.sweep * (to - from)));
}

}  // namespace occt_ph::detail
