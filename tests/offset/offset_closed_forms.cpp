#include <occt_ph/offset/offset.h>

#include <boost/math/special_functions/ellint_2.hpp>
#include <boost/test/unit_test.hpp>

#include "shapes.h"

using namespace occt_ph;
using namespace testing;

namespace {

const Shape plate = face({rectangle(0, {40, 20})});
const Shape ell = face({polygon({0, 40, {40, 10}, {10, 10}, {10, 30}, {0, 30}})});  // area 600, perimeter 140
const Shape bend = wires({polyline({0, 20, {20, 10}})});                            // turns left

template <class Kind>
long count_of(const Shape& shape) {
  const std::vector<Edge> edges = edges_of(shape);
  return std::count_if(edges.begin(), edges.end(),
                       [](const Edge& edge) { return std::holds_alternative<Kind>(edge); });
}

OffsetOptions with(Join join, std::optional<Side> side = {}, std::optional<Cap> cap = {}, bool fill = false) {
  OffsetOptions options;
  options.join = join;
  options.side = side;
  options.cap = cap;
  options.fill = fill;
  return options;
}

OffsetOptions filled(int count = 1) {
  OffsetOptions options = with(Join::Round, {}, {}, true);
  options.count = count;
  return options;
}

double area(const Shape& source, double distance, const OffsetOptions& options = {}) {
  return area_of(offset(source, distance, options).shape);
}
double perimeter(const Shape& source, double distance, const OffsetOptions& options = {}) {
  return length_of(offset(source, distance, options).shape);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(offset_closed_forms, *boost::unit_test::tolerance(1e-9))

BOOST_AUTO_TEST_CASE(lines_stay_lines_and_arcs_stay_arcs) {
  const OffsetResult result = offset(face({rectangle(0, {40, 20}), circle({20, 10}, 5)}), 2);
  BOOST_TEST(area_of(result.shape) == 800 + 240 + 4 * kPi - 9 * kPi);
  BOOST_TEST(count_of<Line>(result.shape) == 4);
  BOOST_TEST(count_of<Arc>(result.shape) == 5);
  BOOST_TEST(result.report.exact);
  BOOST_CHECK(result.report.error_bound < 1e-10);
  BOOST_TEST((result.report.faces == 1 && result.report.wires == 2 && result.report.edges == 9 &&
              result.report.poles == 0));
}

BOOST_AUTO_TEST_CASE(splines_that_are_lines_or_circles_become_such) {
  BOOST_TEST(count_of<Arc>(offset(face({ellipse(5, 5)}), 1).shape) == 1);
  BOOST_TEST(count_of<Line>(offset(loose({testing::bezier({0, 1, 7, 9})}), 1).shape) == 1);
}

BOOST_AUTO_TEST_CASE(each_join_on_a_region) {
  BOOST_TEST(area(ell, 2, with(Join::Round)) == 600 + 280 + 5 * kPi - 4);
  BOOST_TEST(area(ell, 2, with(Join::Sharp)) == 600.0 + 280 + 20 - 4);
  BOOST_TEST(area(ell, 2, with(Join::Bevel)) == 600.0 + 280 + 10 - 4);
  BOOST_TEST(area(ell, -2, with(Join::Round)) == 600 - 280 + 20 - kPi);
  BOOST_TEST(area(ell, -2, with(Join::Sharp)) == 600.0 - 280 + 20 - 4);
  BOOST_TEST(area(ell, -2, with(Join::Bevel)) == 600.0 - 280 + 20 - 2);
  const Shape sharp = offset(plate, 3, with(Join::Sharp)).shape;
  BOOST_TEST((count_of<Line>(sharp) == 4 && edges_of(sharp).size() == 4));
}

BOOST_AUTO_TEST_CASE(a_mitre_limit_that_is_not_reached_costs_no_tolerance) {
  const Shape tip_to_tip = faces({rectangle(0, {10, 10}), rectangle({12, 12}, {22, 22})});
  OffsetOptions options = with(Join::Sharp);
  options.tolerance = 1e-5, options.mitre_limit = 1000;
  BOOST_TEST(area(tip_to_tip, 1, options) == 288.0, boost::test_tools::tolerance(1e-6));
}

BOOST_AUTO_TEST_CASE(the_mitre_limit_cuts_square) {
  OffsetOptions options = with(Join::Sharp);
  options.mitre_limit = 1.2;
  const double cut = 2 * (std::sqrt(2.0) - 1.2);
  BOOST_TEST(area(plate, 2, options) == 44 * 24 - 4 * cut * cut);
}

BOOST_AUTO_TEST_CASE(a_bevel_keeps_its_slope_where_a_step_trims_it) {
  // The step's bevel runs from (20, 25) to (25, 20), and the lower side's offset meets it at (21, 24).
  const Shape step = face({polygon({0, 40, {40, 19}, {20, 19}, {20, 20}, {0, 20}})});
  BOOST_TEST(area(step, 5, with(Join::Bevel)) == 50.0 * 29 + 25 - 4 * 12.5 + 0.5);
}

BOOST_AUTO_TEST_CASE(a_swallowed_hole_is_gone_with_every_join) {
  for (const Join join : {Join::Round, Join::Sharp, Join::Bevel})
    for (const Wire& hole : {circle(0, 1), ellipse(2, 1), rectangle({-1, -1}, {1, 1})})
      BOOST_TEST(offset(face({circle(0, 30), hole}), 5, with(join)).report.wires == 1);
}

BOOST_AUTO_TEST_CASE(each_side_of_an_open_path) {
  for (const Join join : {Join::Round, Join::Sharp, Join::Bevel}) {
    const double outside = join == Join::Round ? kPi : join == Join::Sharp ? 4 : std::sqrt(8.0);
    BOOST_TEST(perimeter(bend, 2, with(join)) == 26.0);
    BOOST_TEST(perimeter(bend, -2, with(join, Side::Right)) == 26.0);
    BOOST_TEST(perimeter(bend, -2, with(join, Side::Left)) == 30 + outside);
    BOOST_TEST(perimeter(bend, 2, with(join, Side::Right)) == 30 + outside);
  }
  for (const double distance : {2.0, -2.0})
    BOOST_CHECK(norm2(xy(start_point(edges_of(offset(bend, distance).shape).front())) - Xy(0, distance)) <
                1e-12);
}

BOOST_AUTO_TEST_CASE(each_cap_with_each_join) {
  for (const auto& [join, corner] :
       {std::pair(Join::Round, kPi), std::pair(Join::Sharp, 4.0), std::pair(Join::Bevel, 2.0)})
    for (const auto& [cap, ends] :
         {std::pair(Cap::Round, 4 * kPi), std::pair(Cap::Flat, 0.0), std::pair(Cap::Square, 16.0)}) {
      const OffsetResult result = offset(bend, 2, with(join, {}, cap));
      BOOST_TEST(area_of(result.shape) == 120 - 4 + corner + ends);
      BOOST_TEST((result.report.faces == 0 && result.shape.wires.at(0).closed));
    }
}

BOOST_AUTO_TEST_CASE(outlines_of_open_paths_are_united) {
  const Shape cross = loose({line(-10, 10), line({0, -10}, {0, 10})});
  BOOST_TEST(area(cross, 1, with(Join::Round, {}, Cap::Flat, true)) == 76.0);
}

BOOST_AUTO_TEST_CASE(fill_gives_the_band) {
  BOOST_TEST(area(plate, 2, filled()) == 240 + 4 * kPi);
  BOOST_TEST(area(plate, -2, filled()) == 800.0 - 36 * 16);
  BOOST_TEST(area(plate, -15, filled()) == 800.0);
  BOOST_TEST(area(bend, 2, filled()) == 56.0);
  BOOST_TEST(area(bend, -2, filled()) == 60 + kPi);
  BOOST_TEST(offset(wires({circle(0, 5)}), 1, filled()).report.faces == 1);
  BOOST_TEST(offset(face({circle(0, 9), circle(0, 5)}), 1, filled()).report.faces == 2);
}

BOOST_AUTO_TEST_CASE(count_gives_nested_offsets_until_nothing_is_left) {
  OffsetOptions options;
  options.count = 10;
  const Shape passes = offset(wires({circle(0, 10)}), -3, options).shape;
  BOOST_REQUIRE(passes.wires.size() == 3);
  for (int i = 0; i < 3; ++i) BOOST_TEST(area_of(passes.wires[i]) == kPi * (7 - 3 * i) * (7 - 3 * i));
  const OffsetResult bands = offset(face({circle(0, 10)}), -3, filled(10));
  BOOST_TEST(bands.report.faces == 4);
  BOOST_TEST(area_of(bands.shape) == 100 * kPi);
}

BOOST_AUTO_TEST_CASE(bands_of_an_open_path_do_not_overlap) {
  BOOST_TEST(area(loose({line(0, 10)}), 1, filled(3)) == 30.0);
  BOOST_TEST(area(bend, -1, filled(2)) == 60 + kPi);
  // Around a loop of the path, each band has a hole, and the bands must not overlap.
  const Shape loop = wires({polyline({{-10, 0}, 20, {20, 20}, {0, 20}, {0, -10}})});
  for (const Join join : {Join::Round, Join::Bevel})
    for (const Side side : {Side::Left, Side::Right, Side::Both}) {
      OffsetOptions options = with(join, side, {}, true);
      const double whole = area(loop, 3, options);
      options.count = 3;
      BOOST_TEST(area(loop, 1, options) == whole);
    }
}

BOOST_AUTO_TEST_CASE(regions_split_merge_and_vanish) {
  const Shape dumbbell =
      faces({rectangle(0, {10, 10}), rectangle({10, 4}, {20, 6}), rectangle(20, {30, 10})});
  BOOST_TEST(offset(dumbbell, -0.999).report.faces == 1);
  BOOST_TEST(offset(dumbbell, -1).report.faces == 2);
  BOOST_TEST(offset(dumbbell, -5).report.edges == 0);
  const Shape pair = faces({rectangle(0, {10, 10}), rectangle(14, {24, 10})});
  BOOST_TEST(offset(pair, 1.999).report.faces == 2);
  const OffsetResult merged = offset(pair, 2, with(Join::Sharp));
  BOOST_TEST(merged.report.edges == 4);
  BOOST_TEST(area_of(merged.shape) == 28.0 * 14);
}

BOOST_AUTO_TEST_CASE(offsets_that_touch_leave_no_pinched_loop) {
  const OffsetResult result = offset(faces({circle(0, 5), circle(14, 5)}), 2);
  BOOST_TEST(result.report.wires == 1);
  BOOST_TEST(area_of(result.shape) == 98 * kPi, boost::test_tools::tolerance(1e-6));
  BOOST_TEST(offset(face({circle(0, 1)}), -1).report.edges == 0);
  BOOST_TEST(offset(face({circle(0, 9), circle(0, 5)}), -2).report.edges == 0);
}

BOOST_AUTO_TEST_CASE(steiner_holds_for_an_ellipse) {
  const Shape source = face({ellipse(50, 20)});
  const double around = 200 * boost::math::ellint_2(std::sqrt(1 - 0.16));
  OffsetOptions options;
  for (const double tolerance : {1e-2, 1e-4, 1e-6})
    for (const double d : {-8.0, 0.5, 300.0}) {  // the least radius is 8
      options.tolerance = tolerance;
      const OffsetResult result = offset(source, d, options);
      BOOST_TEST(!result.report.exact);
      BOOST_TEST(std::abs(area_of(result.shape) - (1000 * kPi + around * d + kPi * d * d)) <=
                 result.report.error_bound * (around + 7 * std::abs(d)));
    }
}

BOOST_AUTO_TEST_CASE(distance_zero_gives_the_source) {
  const Shape source = face({ellipse(30, 10), circle(0, 4)});
  BOOST_CHECK(hausdorff(offset(source, 0).shape, source) < 1e-9);
  BOOST_TEST(offset(faces({rectangle(0, {2, 1}), rectangle(1, {3, 1})}), 0).report.edges == 4);
}

BOOST_AUTO_TEST_CASE(the_wall_to_the_base_is_constant) {
  OffsetOptions options;
  options.tolerance = 0.05;
  options.keep_base = true;
  const Shape source = face({ellipse(50, 20)});
  const OffsetResult result = offset(source, 3, options);
  BOOST_TEST(hausdorff(result.base, source) <= result.report.error_bound);
  const Outline base(result.base), outline(result.shape);
  for (const Outline::Chord& chord : outline.chords()) BOOST_TEST(base.distance(chord.a) == 3.0);
  BOOST_TEST(offset(result.base, -4).report.exact);
}

BOOST_AUTO_TEST_CASE(a_smooth_edge_gives_one_edge_in_a_stable_order) {
  const Shape leaf =
      face({{{testing::bezier({0, {10, -15}, {30, -15}, 40}), testing::bezier({40, {30, 15}, {10, 15}, 0})},
             true}});
  for (const double distance : {1.0, 2.0, 5.0}) {
    const std::vector<Edge> edges = edges_of(offset(leaf, distance).shape);
    BOOST_REQUIRE(edges.size() == 4);
    BOOST_TEST((std::holds_alternative<Nurbs>(edges[0]) && std::holds_alternative<Arc>(edges[1]) &&
                start_point(edges[0]).y < 0));
  }
}

BOOST_AUTO_TEST_CASE(a_nearly_tangent_corner_gives_no_sliver) {
  const OffsetResult result = offset(wires({polyline({0, 10, {20, -1e-3}})}), 1);
  BOOST_TEST(result.report.edges == 2);
  BOOST_CHECK(result.report.error_bound < 1e-8);
}

BOOST_AUTO_TEST_SUITE_END()
