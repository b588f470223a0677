#include <occt_ph/offset/offset.h>
#include <occt_ph/ph/exact_offset.h>
#include <occt_ph/ph/ph_piece.h>

#include <boost/test/unit_test.hpp>

#include "shapes.h"

BOOST_AUTO_TEST_SUITE(exact_offsets)

using namespace occt_ph;
using namespace occt_ph::detail;
using testing::Xy;

namespace {

Piece offset_of(const Piece& piece, double distance) {
  std::vector<Piece> parts;
  add_exact_offset(piece, 0, 1, distance, parts);
  BOOST_REQUIRE(parts.size() == 1);
  return parts.front();
}

void check_exact(const Nurbs& curve) {
  const Shape source = testing::loose({curve});
  const testing::Outline outline(source);
  for (const double distance : {0.7, -0.7}) {
    const OffsetResult result = offset(source, distance);
    BOOST_TEST(result.report.exact);
    BOOST_TEST(result.report.error_bound < 1e-9);
    const testing::Outline moved(result.shape);
    BOOST_REQUIRE(!moved.chords().empty());
    for (const auto& chord : moved.chords()) BOOST_TEST(std::abs(outline.distance(chord.a) - 0.7) < 1e-9);
  }
}

}  // namespace

BOOST_AUTO_TEST_CASE(reference_values) {
  const Piece cubic = offset_of(ph_piece(0, {2, {1, 1}}), 0.5);
  BOOST_TEST(length(cubic.poles[2] - Point(33, 20) / 26.0) < 1e-14);
  BOOST_TEST(length(cubic.at(0.5) - Point(1.2, 0.816666666667)) < 1e-12);
  BOOST_TEST(length(offset_of(ph_piece(0, {1, {1, 1}, {2, -0.5}}), 0.1).at(0.5) -
                    Point(0.485058295107, 0.406402905199)) < 1e-12);
  Piece parabola;
  parabola.kind = Piece::Kind::Bezier;
  parabola.poles = {0, {2, 2}, 3};
  BOOST_TEST(length(offset_of(parabola, 0.5).at(0.5) - Point(1.909943630961, 1.491986198822)) < 1e-12);
}

BOOST_AUTO_TEST_CASE(parabolas_and_ph_curves_need_no_fit) {
  check_exact(testing::bezier({0, {20, 20}, 30}));
  check_exact(testing::bezier({0, {20, 20}, {40, 20}, 60}));  // a parabola as a cubic
  check_exact(testing::uniform_spline({0, {10, 9}, {20, -5}, {30, 6}, 40}, 2, false));
  check_exact(testing::bezier({0, 10, {10, 10}, {0, 10}}));  // legs 1, i, -1
  check_exact(testing::bezier(
      {0, 30, {60, 30}, {60, 80}, {30, 110}, {0, 110}}));  // legs 1, 1 + i, 5 i / 3, -1 + i, -1
  for (const Piece& piece : {ph_piece(0, {4, {4, 3}}, {1, 3}), ph_piece(0, {5, {6, 1}, {4, 2}, {5, -1}})})
    check_exact(testing::bezier({piece.poles.begin(), piece.poles.end()}));
}

BOOST_AUTO_TEST_CASE(curves_that_are_nearly_ph_are_fitted) {
  BOOST_TEST(!offset(testing::loose({testing::bezier({0, 10, {10, 10}, {1e-6, 10}})}), 1).report.exact);
  BOOST_TEST(!offset(testing::loose({testing::bezier({0, 30, {60, 30}, {60, 60}, {30, 90}, {0, 90}})}), 1)
                  .report.exact);
}

BOOST_AUTO_TEST_SUITE_END()
