#include <occt_ph/spline/conic.h>
#include <occt_ph/spline/convex_quartic.h>
#include <occt_ph/spline/interpolant.h>
#include <occt_ph/spline/spirals.h>

#include <boost/test/unit_test.hpp>

#include <array>

#include "motion.h"
#include "shapes.h"

using namespace occt_ph;
using namespace occt_ph::detail;
using testing::Xy;

namespace {

Node node(Xy point, double direction, double curvature = 0) {
  return {point, std::polar(1.0, direction), curvature};
}

// A span with the chord angles 0.9 and 0.5.
Node span_start(double curvature = 0) { return node(0, -0.9, curvature); }
Node span_end(double curvature = 0) { return node(1, 0.5, curvature); }

Polygon2 bow() {
  return {{0, {2, 1}, {5, 1.5}, 7, {8, -2}}, false, {std::polar(1.0, kPi / 4), {}, {}, {}, Xy(0, -1)}};
}

testing::Track track_of(const Piece& piece) {
  return testing::bezier_track({piece.poles.begin(), piece.poles.end()}, piece.weights);
}
double arc_curvature(const Piece& arc) {
  return 2 * std::sin(arc.sweep / 2) / std::abs(arc.end() - arc.start());
}

void check_inner_directions(const std::vector<Point>& tangents, const std::array<double, 3>& expected,
                            double bound = 1e-12) {
  for (int i = 0; i < 3; ++i) BOOST_TEST(std::abs(std::arg(tangents.at(i + 1)) - expected[i]) < bound);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(spline_spans)

BOOST_AUTO_TEST_CASE(biarc_reference_values) {
  const auto check = [](double turning, double first, double second, Xy place) {
    const Node joint = biarc_joint(span_start(), span_end(), share_for_turning({0.9, 0.5}, turning));
    BOOST_TEST(std::abs(joint.point - place) < 1e-12);
    BOOST_TEST(std::abs(1 / arc_curvature(tangent_arc(span_start(), joint.point)) - first) < 1e-12);
    BOOST_TEST(std::abs(1 / arc_curvature(tangent_arc(joint, 1)) - second) < 1e-12);
  };
  check(0.9, 0.441457764587, 1.364537766260, {0.345805746465, -0.167043217549});
  check(1.1, 0.509166918791, 1.780904521762, {0.5, -0.182514247415});
}

BOOST_AUTO_TEST_CASE(tangent_reference_values) {
  check_inner_directions(jin_tangents(bow()), {0.349872406859, -0.227550404284, -0.851476461048});
  check_inner_directions(least_energy_tangents(bow()), {0.332899081665, -0.255668024246, -0.851264235982});
  BOOST_TEST(std::abs(std::arg(least_energy_tangents({{0, 3, {4, 2}, {2, 4}, {-1, 2}}, true, {}})[0]) +
                      0.590734942028) < 1e-12);
  BOOST_CHECK_EXCEPTION(jin_tangents({{0, 3, {4, 2}, {2, 4}}, true, {}}), Error,
                        testing::says(ErrorCode::NoSolution, "even"));
}

BOOST_AUTO_TEST_CASE(monotone_curvature_of_a_conic) {
  BOOST_TEST(has_monotone_curvature(conic(0, {1, -1}, 3, 0.8)));
  BOOST_TEST(!has_monotone_curvature(conic(0, {1, -1}, 3, 0.75)));
  BOOST_TEST(!has_monotone_curvature(conic(0, {1, -1}, 3, 1)));
  testing::Random random(1);
  int monotone = 0;
  for (int job = 0; job < 150; ++job) {
    const Piece piece = conic(0, {random.between(-0.2, 1.2), random.between(0.1, 0.8)}, 1,
                              job % 2 == 0 ? random.between(0.4, 1.3) : random.between(0.7, 1));
    const bool found = testing::count_extrema(testing::curvatures_of({track_of(piece)}, 1000), 0) == 0;
    BOOST_TEST(has_monotone_curvature(piece) == found);
    monotone += found ? 1 : 0;
  }
  BOOST_TEST(monotone >= 10);
}

BOOST_AUTO_TEST_CASE(conic_pair_reference_values) {
  const std::array<Piece, 2> pair =
      conic_pair(node(0, std::arg(Xy(1.5, -2)), 0.3), node(4, std::arg(Xy(2.5, 2)), 0.15));
  BOOST_TEST(std::abs(pair[0].end() - Xy(1.741850650046, -1)) < 1e-12);
  BOOST_TEST(std::abs(pair[0].weights[1] - 0.919988707198) < 1e-12);
  BOOST_TEST(std::abs(pair[1].weights[1] - 0.905115295974) < 1e-12);
  BOOST_TEST(std::abs(track_of(pair[0])(1).curvature() - 0.600499218955) < 1e-12);
  BOOST_TEST(std::abs(track_of(pair[1])(0).curvature() - 0.600499218955) < 1e-12);
}

BOOST_AUTO_TEST_CASE(turning_a_tangent_reference_values) {
  std::vector<Piece> chain{conic(0, {1, -1}, {2, -1}, 1), conic({2, -1}, {4, -1}, {5, 1}, 1)};
  make_conics_g2(chain, false);
  BOOST_TEST(std::abs(std::arg(chain[1].poles[1] - chain[1].start()) + 0.064569632046) < 1e-12);
  BOOST_TEST(std::abs(chain[0].weights[1] - 1.074263157113) < 1e-12);
  BOOST_TEST(std::abs(chain[1].weights[1] - 0.941057293138) < 1e-12);
  BOOST_TEST(std::abs(track_of(chain[0])(1).curvature() - 0.327966322485) < 1e-12);
  BOOST_TEST(std::abs(track_of(chain[1])(0).curvature() - 0.327966322485) < 1e-12);
}

BOOST_AUTO_TEST_CASE(monotone_conics_reference_values) {
  const Piece one = monotone_conics({node(0, -0.6), node(1, 0.3)}, false).at(0);
  BOOST_TEST(std::abs(one.weights[1] - 0.922705441843) < 1e-12);
  BOOST_TEST(std::abs(track_of(one)(0).curvature() - 2.329856175927) < 1e-11);
  std::vector<Node> nodes;
  for (const Point tangent : least_energy_tangents(bow()))
    nodes.push_back({bow().points[nodes.size()], tangent});
  std::vector<Point> tangents;
  for (const Piece& piece : monotone_conics(nodes, false)) tangents.push_back(piece.poles[1] - piece.start());
  check_inner_directions(tangents, {0.332789191260, -0.220037749169, -0.878196358667}, 1e-10);
}

BOOST_AUTO_TEST_CASE(whether_a_spiral_can_fit) {
  BOOST_TEST(!spiral_can_fit(span_start(1.5), span_end(0.5)));  // the circles are not nested
  BOOST_TEST(!spiral_can_fit(span_start(0.2), span_end(2.5)));  // the curvature would have to fall
  testing::Random random(2);
  for (int job = 0; job < 100; ++job) {
    const Clothoid spiral{node(0, 0, random.between(-2, 2)), random.between(-2, 2), 1};
    BOOST_TEST(spiral_can_fit(spiral.start, spiral.at(1)));
  }
}

BOOST_AUTO_TEST_CASE(spiral_reference_values) {
  const Clothoid clothoid = clothoid_between(span_start(), span_end()).value_or(Clothoid{});
  BOOST_TEST(std::abs(clothoid.size - 1.090437772867) < 1e-12);
  BOOST_TEST(std::abs(clothoid.start.curvature - 2.347502185237) < 1e-12);
  BOOST_TEST(std::abs(clothoid.sharpness + 1.950802118950) < 1e-12);
  const std::vector<Piece> euler = euler_arcs(span_start(), span_end(), 4);
  for (int j = 0; j < 4; ++j) {
    BOOST_TEST(std::abs(arc_curvature(euler.at(j)) - (2.131981742901 - j * 0.565793501646)) < 1e-11);
    BOOST_TEST(std::abs(4 * euler[j].sweep / arc_curvature(euler[j]) - 1.090944661005) < 1e-11);
  }
  const std::vector<Piece> logarithmic = log_arcs(span_start(), span_end(), 4, 0);
  for (int j = 0; j < 4; ++j)
    BOOST_TEST(std::abs(1 / arc_curvature(logarithmic.at(j)) - 0.329783543575 * std::pow(1.602624910424, j)) <
               1e-11);
  const std::vector<double> ratios = log_arc_ratios(span_start(), span_end(), 12, 1),
                            expected{0.584477292739, 0.963277619614, 4.087424958065};
  BOOST_REQUIRE(ratios.size() == 3);
  for (int j = 0; j < 3; ++j) BOOST_TEST(std::abs(ratios[j] - expected[j]) < 1e-11);
}

BOOST_AUTO_TEST_CASE(a_clothoid_exists_for_any_tangents) {
  for (int i = -15; i <= 15; ++i)
    for (int j = -15; j <= 15; ++j) {
      const Node to = node(1, 0.205 * j), end = [&] {
        const Clothoid found = clothoid_between(node(0, 0.205 * i), to).value_or(Clothoid{});
        return found.at(found.size);
      }();
      BOOST_TEST(std::abs(end.point - to.point) + std::abs(end.tangent - to.tangent) < 1e-11);
    }
}

BOOST_AUTO_TEST_CASE(convex_quartic_reference_values) {
  const auto check = [](double fullness, double leg, double miss) {
    const Piece quartic = convex_quartic(node(1, kPi / 2, 1), node({0, 1}, kPi, 1), fullness);
    BOOST_TEST(std::abs(quartic.poles[1] - Xy(1, leg)) < 1e-12);
    BOOST_TEST(std::abs(length(track_of(quartic)(0.5).point) - 1 - miss) < 1e-12);
  };
  check(kParabolaFullness, 0.390388203202, 0.0025297381695);
  check(1, 0.452934422873, -0.0126543421983);
}

BOOST_AUTO_TEST_CASE(convex_quartics_match_any_g2_data) {
  testing::Random random(3);
  for (int job = 0; job < 200; ++job) {
    const double hand = job % 2 == 0 ? 1 : -1;
    const auto end = [&](double place) {
      return node(place, hand * (2 * place - 1) * random.between(0.05, 1.5),
                  random.chance(0.25) ? 0 : hand * random.between(0, 10));
    };
    const Node from = end(0), to = end(1);
    const testing::Track track = track_of(convex_quartic(from, to, random.between(0.1, 1)));
    BOOST_TEST(std::abs(track(0).curvature() - from.curvature) +
                   std::abs(track(1).curvature() - to.curvature) <
               1e-9);
    const std::vector<double> curvatures = testing::curvatures_of({track});
    BOOST_TEST(std::all_of(curvatures.begin(), curvatures.end(), [&](double k) { return hand * k > -1e-9; }));
  }
}

BOOST_AUTO_TEST_CASE(curvatures_for_a_height_keep_the_quartic_that_low) {
  testing::Random random(4);
  for (int job = 0; job < 100; ++job) {
    Node from = node(0, -random.between(0.1, 1.4)), to = node(1, random.between(0.1, 1.4));
    const double height = -tangent_apex(from, to).imag() * random.between(0.02, 0.8);
    const std::array<double, 2> least = curvatures_for_height(from, to, height);
    from.curvature = least[0] * random.between(1, 1.5), to.curvature = least[1] * random.between(1, 1.5);
    const testing::Track track = track_of(convex_quartic(from, to, 1));
    double highest = 0;
    for (int i = 0; i <= 32; ++i) highest = std::max(highest, -track(i / 32.0).point.y);
    BOOST_TEST(highest <= height);
    BOOST_TEST(highest > 0.7 * height);
  }
}

BOOST_AUTO_TEST_CASE(interpolants_of_any_degree_pass_through_their_points) {
  testing::Random random(5);
  for (int degree = 3; degree <= 7; ++degree)
    for (const int count : {3, 4, 6, 12})
      for (const bool closed : {false, true})
        BOOST_TEST_CONTEXT("degree " << degree << ", " << count << " points, closed " << closed) {
          Points points(count);
          for (int i = 0; i < count; ++i)
            points[i] = {std::cos(6.0 * i / count), std::sin(6.0 * i / count), random.between(0, 0.2)};
          const Wire wire{{interpolant(points, closed, degree).to_nurbs()}, closed};
          BOOST_TEST(testing::Trail(testing::tracks_of(wire.edges)).farthest_of(points) < 1e-10);
          for (const testing::Joint& joint : testing::joints_of(wire))
            BOOST_TEST(joint.gap() + joint.kink() + joint.jump() < 1e-10);
        }
}

BOOST_AUTO_TEST_SUITE_END()
