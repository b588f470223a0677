#include <occt_ph/ph/exact_offset.h>

#include <occt_ph/geometry/error.h>
#include <occt_ph/nurbs/edges.h>
#include <occt_ph/output/emit.h>

namespace occt_ph::detail {
namespace {

/// Weights further apart than this cost digits in STEP, and accuracy in OCCT's quadrature.
constexpr double kTameWeights = 10;
constexpr int kMaxHalvings = 40;

/// A curve start + numerator / denominator, whose unit tangent is root^2 / |root|^2.
struct RationalNormalForm {
  Point start;
  Poly<Point> numerator;
  Poly<double> denominator;
  Poly<Point, 3> root;
};

// For the hodograph [first, second] g(t)^2 of a parabola or a quartic, the linear factor has a rational root
// in the parameter s, where t = B(s) / (A(s) + B(s)).
RationalNormalForm reparametrized_form(const Piece& piece, double from, double to) {
  // The poles of a short part would not give its tangents.
  Poly<Point> linear =
      piece.quartic.empty() ? piece.heading() : Poly<Point>{piece.quartic[0], piece.quartic[1]};
  Poly<Point> g = piece.quartic.empty() ? Poly<Point>{1} : Poly<Point>{piece.quartic[2], piece.quartic[3]};
  restrict_to(linear, from, to);
  restrict_to(g, from, to);
  for (Point& value : linear) value *= to - from;
  const Point ratio = std::sqrt(linear[1] / linear[0]), root = std::sqrt(linear[0]);
  const double k = length(ratio), half_cosine = ratio.real() / k;
  const Poly<double> a{1, k / (2 * half_cosine), 0}, b{0, 1 / (2 * k * half_cosine), 1},
      sum = add_scaled(a, b, 1);
  // De Casteljau's algorithm with A and B in place of 1 - t and t.
  const auto substituted = [&](const Poly<Point>& c) {
    boost::container::small_vector<Poly<Point>, 5> level;
    for (const Point value : c) level.push_back({value});
    for (std::size_t size = c.size() - 1; size > 0; --size)
      for (std::size_t i = 0; i < size; ++i)
        level[i] = add_scaled(product(level[i], a), product(level[i + 1], b), 1);
    return level.front();
  };
  const Poly<Point> hodograph = product(linear, product(g, g));
  Poly<Point> poles{0};
  for (const Point h : hodograph) poles.push_back(poles.back() + h / static_cast<double>(hodograph.size()));
  const Poly<double> squared = product(sum, sum);
  const Poly<Point> tangent_root = product(Poly<Point>{root, root * ratio}, substituted(g));
  return {evaluate(piece.poles, from),
          substituted(poles),
          g.size() == 1 ? squared : product(squared, squared),
          {tangent_root.begin(), tangent_root.end()}};
}

RationalNormalForm ph_form(const Piece& part) {
  return {part.start(), part.numerator(part.start()), Poly<double>(part.poles.size(), 1.0), part.preimage};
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
  Piece offset = rational_offset(
      piece.preimage.empty() ? reparametrized_form(piece, from, to) : ph_form(piece.part(from, to)),
      from < to ? lift : -lift);
  offset.lineage = piece.lineage.part(from, to);
  offset.fitted = piece.fitted;
  const auto [least, most] = std::minmax_element(offset.weights.begin(), offset.weights.end());
  if (*most <= kTameWeights * *least || halvings == kMaxHalvings) return out.push_back(std::move(offset));
  add_rational_offset(piece, from, (from + to) / 2, lift, halvings + 1, out);
  add_rational_offset(piece, (from + to) / 2, to, lift, halvings + 1, out);
}

// The offset's speed is speed - lift turn_rate.
Poly<double> offset_cusps(const Piece& piece, double lift) {
  if (piece.preimage.empty() && (piece.degree() > 2 || !piece.weights.empty())) {
    // For the heading H and the weight W, the curvature is (H x H') W^2 / |H|^3. Squaring adds the cusps of
    // the other side, which are harmless cuts.
    const Poly<Point> h = piece.heading();
    Poly<double> turning = product(h, derivative(h), [lift](Point a, Point b) { return lift * cross(a, b); });
    if (*std::max_element(turning.begin(), turning.end()) <= 0) return {};
    // Behind a short handle, two cusps can be too close around an inflection to be told apart.
    Poly<double> ends = sign_changes(turning);
    if (!piece.weights.empty()) turning = product(turning, product(piece.weights, piece.weights));
    const Poly<double> squared = product(h, h, kDot);
    for (const double cusp :
         sign_changes(add_scaled(product(squared, product(squared, squared)), product(turning, turning), -1)))
      ends.push_back(cusp);
    std::sort(ends.begin(), ends.end());
    return ends;
  }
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

}  // namespace

Folds folds_of(const Piece& piece, double lift) {
  Folds folds;
  if (lift == 0 || piece.kind == Piece::Kind::Line) return folds;
  if (piece.kind == Piece::Kind::Arc) {
    if (lift * piece.sweep > 0 && piece.length_bound() < lift * piece.sweep) folds.push_back({0, 1});
    return folds;
  }
  Poly<double> ends = offset_cusps(piece, lift);
  ends.push_back(1);
  double from = 0;
  for (const double to : ends) {
    const Frame middle = piece.frame((from + to) / 2);
    if (to > from && middle.speed < lift * middle.turn_rate) {
      if (folds.empty() || folds.back().to != from) folds.push_back({from, to});
      folds.back().to = to;
    }
    from = to;
  }
  return folds;
}

void add_exact_offset(const Piece& piece, double from, double to, double lift, std::vector<Piece>& out) {
  if (lift == 0) {
    // Only a polynomial piece is known by its preimage once its poles may move.
    if (Piece& part = out.emplace_back(piece.part(from, to)); !part.weights.empty()) part.preimage.clear();
    return;
  }
  if (piece.kind == Piece::Kind::Bezier) return add_rational_offset(piece, from, to, lift, 0, out);
  const Frame start = piece.frame(from), end = piece.frame(to);
  out.push_back(Piece::arc(start.point + left_of(start.tangent) * lift,
                           end.point + left_of(end.tangent) * lift, piece.sweep * (to - from)));
  out.back().lineage = piece.lineage.part(from, to);
}

Nurbs nurbs_of(const Piece& piece) { return std::get<Nurbs>(edge_of(piece, kXyPlane)); }

std::vector<Nurbs> offset_as_nurbs(const Piece& piece, double lift) {
  if (!std::isfinite(lift)) throw Error(ErrorCode::InvalidOption, "The distance must be a finite number.");
  std::vector<Piece> parts;
  add_exact_offset(piece, 0, 1, lift, parts);
  std::vector<Nurbs> curves;
  for (const Piece& part : parts) {
    const auto [least, most] = std::minmax_element(part.weights.begin(), part.weights.end());
    if (!part.weights.empty() && !(*most <= kTameWeights * *least))
      throw Error(ErrorCode::NoSolution, "The curve stops at a point, and has no normal there.");
    if (part.degree() > kMaxDegree) throw Error(ErrorCode::Limit, "The offset would have a degree above 25.");
    curves.push_back(nurbs_of(part));
  }
  return curves;
}

}  // namespace occt_ph::detail
