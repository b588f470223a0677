#include <occt_ph/fair/inspect.h>
#include <occt_ph/math/vec3.h>

#include <boost/test/unit_test.hpp>

#include "shapes.h"

using namespace occt_ph;
using namespace testing;

BOOST_AUTO_TEST_SUITE(inspection)

BOOST_AUTO_TEST_CASE(an_ellipse) {
  const Inspection found = inspect(wires({ellipse(5, 3)}));
  BOOST_TEST(std::abs(found.length - 25.526998863398) < 1e-9);  // 20 E(0.8)
  BOOST_TEST(std::abs(found.least_radius.value_or(0) - 9.0 / 5) < 1e-9);
  BOOST_TEST(found.inflections.empty());
  BOOST_TEST(found.extrema.size() == 4);
  for (const Vec3 vertex : found.extrema) BOOST_TEST(std::abs(vertex.x * vertex.y) < 1e-3);
  BOOST_TEST(found.continuity.value_or(0) == 2);
  BOOST_TEST(!found.ph);
  // With v the speed, k = 15 / v^3. The mean over a period converges geometrically.
  double energy = 0;
  for (int i = 0; i < 200; ++i) {
    const double s = std::sin(kPi * i / 100), c = std::cos(kPi * i / 100), speed = std::hypot(5 * s, 3 * c);
    energy += std::pow(45 * 16 * s * c / std::pow(speed, 5), 2) / speed * kPi / 100;
  }
  BOOST_TEST(std::abs(found.energy / energy - 1) < 1e-3);
}

BOOST_AUTO_TEST_CASE(a_cubic_parabola) {
  // y = x^3 from -1 to 2.3 inflects at 0, and bends most at x = 45^(-1/4).
  // Marks must be within a thousandth of the length.
  const Inspection found =
      inspect(loose({testing::bezier({{-1, -1}, {0.1, 2.3}, {1.2, -5.29}, {2.3, 12.167}})}));
  const double sharpest = std::pow(45, -0.25);
  BOOST_REQUIRE(found.inflections.size() == 1);
  BOOST_TEST(length(found.inflections[0]) < 1e-3 * found.length);
  BOOST_TEST(found.extrema.size() == 2);
  for (const Vec3 place : found.extrema) {
    BOOST_TEST(std::abs(std::abs(place.x) - sharpest) < 1e-3 * found.length);
    BOOST_TEST(std::abs(place.y - std::pow(place.x, 3)) < 1e-5);
  }
  BOOST_TEST(std::abs(found.least_radius.value_or(0) - std::pow(1.2, 1.5) / (6 * sharpest)) < 1e-6);
}

BOOST_AUTO_TEST_CASE(joints_of_lines_and_arcs) {
  const Inspection found = inspect(wires({{{line(0, 4), arc({4, 2}, 4, kPi), line({4, 4}, {0, 1})}, false}}));
  BOOST_TEST(std::abs(found.length - 9 - 2 * kPi) < 1e-12);
  BOOST_REQUIRE(found.joints.size() == 2);
  BOOST_TEST(found.joints[0].continuity == 1);
  BOOST_TEST(std::abs(found.joints[0].curvature_jump - 0.5) < 1e-12);
  BOOST_TEST(found.joints[1].continuity == 0);
  BOOST_TEST(std::abs(found.joints[1].angle - std::atan(0.75)) < 1e-12);
  BOOST_TEST(std::abs(found.least_radius.value_or(0) - 2) < 1e-12);
  BOOST_TEST(found.energy < 1e-12);
  BOOST_TEST(found.ph);
  BOOST_TEST(!inspect(wires({rectangle(0, {2, 3})})).least_radius.has_value());
}

BOOST_AUTO_TEST_CASE(a_twisted_cubic) {
  // (t, t^2, t^3) has the curvature 2 at its start, and less after it.
  const Inspection found =
      inspect(loose({occt_ph::bezier({{0, 0, 0}, {1.0 / 3, 0, 0}, {2.0 / 3, 1.0 / 3, 0}, {1, 1, 1}})}));
  BOOST_TEST(!found.planar);
  BOOST_TEST(found.inflections.empty());
  BOOST_TEST(std::abs(found.least_radius.value_or(0) - 0.5) < 1e-9);
}

BOOST_AUTO_TEST_CASE(checks_of_single_edges) {
  const auto report = [](const Nurbs& curve) { return inspect(loose({curve})).edges.at(0); };
  BOOST_TEST(report(testing::bezier({0, 10, {10, 10}, {0, 10}})).ph);
  BOOST_TEST(!report(testing::bezier({0, 10, {10, 10}, {20, 10}})).ph);
  const EdgeReport spiral = report(testing::bezier({0, {1, -1}, 3}, {1, 0.8, 1})),
                   bow = report(testing::bezier({0, {1, -1}, 2}));
  BOOST_TEST((spiral.monotone_curvature == true && spiral.spiral_can_fit == true));
  BOOST_TEST((bow.monotone_curvature == false && bow.spiral_can_fit == false));
}

BOOST_AUTO_TEST_CASE(the_comb_of_a_circle) {
  const Comb comb = curvature_comb(wires({circle(0, 4)}), 40, 2);
  BOOST_TEST(std::abs(static_cast<int>(comb.rows.at(0).size()) - 40) <= 2);
  for (const Line& tooth : comb.rows[0]) BOOST_TEST(length(tooth.end - tooth.start * (4.5 / 4)) < 1e-9);
  BOOST_TEST(comb.extrema.empty());
}

BOOST_AUTO_TEST_SUITE_END()
