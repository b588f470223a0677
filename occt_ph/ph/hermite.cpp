#include <occt_ph/ph/hermite.h>

#include <occt_ph/math/epsilons.h>
#include <occt_ph/ph/exact_offset.h>
#include <occt_ph/ph/hermite_pieces.h>
#include <occt_ph/ph/ph_piece.h>
#include <occt_ph/ph/turning.h>

namespace occt_ph {
namespace {

using namespace detail;

HermiteData checked(Point start, Point first, Point end, Point last) {
  const double sizes = length(end - start) * length(first) * length(last);
  if (!std::isfinite(sizes)) throw Error(ErrorCode::InvalidGeometry, "A point or a tangent is not finite.");
  if (sizes == 0)
    throw Error(ErrorCode::NoSolution, "The two points must differ, and neither tangent may be zero.");
  return {start, first, end, last};
}

PhCurve curve_of(const Piece& piece) {
  return {piece.start(), {piece.preimage.begin(), piece.preimage.end()}};
}

template <class Construct>
std::array<PhSolution, 4> all_solutions(const HermiteData& data, Construct construct) {
  const double ordinary =
      signed_turning({data.first, 3.0 * (data.end - data.start) - data.first - data.last, data.last});
  std::array<PhSolution, 4> solutions;
  for (int i = 0; i < 4; ++i) {
    PhSolution& solution = solutions[i];
    double turning = 0;
    for (const Piece& piece : construct(data, i < 2 ? 1 : -1, i % 2 == 0 ? 1 : -1)) {
      const PhCurve& curve = solution.curves.emplace_back(curve_of(piece));
      solution.rotation_index += curve.rotation_index();
      solution.bending_energy += curve.bending_energy();
      turning += 2 * signed_turning({piece.preimage.begin(), piece.preimage.end()});
    }
    solution.winding_number = static_cast<int>(std::lround((turning - ordinary) / (2 * kPi)));
  }
  return solutions;
}

}  // namespace

PhCurve ph_cubic(Point2 start, Point2 first_tangent, Point2 end, Point2 last_tangent) {
  const HermiteData data = checked(start, first_tangent, end, last_tangent);
  if (turn_angle(first_tangent, end - start) == 0 && turn_angle(last_tangent, end - start) == 0)
    return {start, {std::sqrt(end - start), std::sqrt(end - start)}};
  if (const std::optional<Piece> piece = g1_cubic(data)) return curve_of(*piece);
  throw Error(ErrorCode::NoSolution,
              "No PH cubic has these tangents: they must lean to opposite sides of the chord, by less than "
              "240 degrees together.");
}

std::array<PhSolution, 4> ph_quintics(Point2 start, Point2 first_derivative, Point2 end,
                                      Point2 last_derivative) {
  return all_solutions(
      checked(start, first_derivative, end, last_derivative),
      [](const HermiteData& data, int e, int f) { return std::array<Piece, 1>{c1_quintic(data, e, f)}; });
}

std::array<PhSolution, 4> ph_cubic_pairs(Point2 start, Point2 first_derivative, Point2 end,
                                         Point2 last_derivative) {
  return all_solutions(checked(start, first_derivative, end, last_derivative), c1_cubic_pair);
}

PhSolution best_solution(const std::array<PhSolution, 4>& solutions, Criterion criterion) {
  const auto key = [&](const PhSolution& s) {
    return std::pair(criterion == Criterion::WindingNumber ? std::abs(s.winding_number) : 0,
                     criterion == Criterion::BendingEnergy ? s.bending_energy : s.rotation_index);
  };
  return *std::min_element(solutions.begin(), solutions.end(),
                           [&](const PhSolution& a, const PhSolution& b) { return key(a) < key(b); });
}

std::vector<Nurbs> Quartic::offset(double distance) const {
  const Point first = 4.0 * (control_points[1] - control_points[0]),
              last = 4.0 * (control_points[4] - control_points[3]);
  return offset_as_nurbs(quartic_piece(control_points[0], {first, last / (root * root), 1, root}), distance);
}

std::array<Quartic, 4> hermite_quartics(Point2 start, Point2 first_derivative, Point2 end,
                                        Point2 last_derivative) {
  const std::array<Piece, 4> pieces = c1_quartics(checked(start, first_derivative, end, last_derivative));
  std::array<Quartic, 4> quartics;
  for (std::size_t i = 0; i < 4; ++i) {
    const std::vector<Point>& factors = pieces[i].quartic;
    quartics[i] = {{},
                   factors[3],
                   std::abs(turn_angle(factors[0], factors[1])) < detail::kNegligibleAngle,
                   arc_length(pieces[i]),
                   quartic_turning(pieces[i]) / (2 * kPi)};
    std::copy(pieces[i].poles.begin(), pieces[i].poles.end(), quartics[i].control_points.begin());
  }
  return quartics;
}

}  // namespace occt_ph
