// OCCT's own verdict on the results of random jobs.
#include <occt_ph/math/vec3.h>
#include <occt_ph/occt/shapes.h>

#include <BRepCheck_Analyzer.hxx>
#include <BRep_Tool.hxx>
#include <boost/test/unit_test.hpp>

#include "random_cases.h"

using namespace occt_ph;
using namespace testing;

namespace {

void check_valid(const Shape& shape) {
  const TopoDS_Shape built = to_occt(shape);
  BOOST_TEST(BRepCheck_Analyzer(built).IsValid());
  BOOST_TEST(BRep_Tool::MaxTolerance(built, TopAbs_VERTEX) <= 1e-7);
}

void check_bands(unsigned seed) {
  BOOST_TEST_INFO_SCOPE("seed " << seed);
  Case job = random_case(seed);
  OffsetOptions filled = job.options;
  filled.count = 1 + static_cast<int>(seed % 2);
  filled.fill = true;
  const Shape bands = offset(job.source, job.distance / filled.count, filled).shape;
  check_valid(bands);
  if (job.open && job.options.side != Side::Both) return;
  const Shape outer = offset(job.source, job.distance, job.options).shape,
              inner = job.open ? Shape() : offset(job.source, 0, job.options).shape;
  check_valid(outer);
  check_valid(inner);
  // A bevel or a flat end can bare the chords along a tight bend's centres, which vary with the distance.
  const bool cuts_in = job.options.join == Join::Bevel || job.options.cap == Cap::Flat;
  const double expected = std::abs(area_of(outer) - area_of(inner));
  BOOST_TEST(std::abs(area_of(bands) - expected) <=
             2 * job.options.tolerance * (length_of(outer) + length_of(inner)) +
                 (cuts_in ? 1e-3 : 1e-5) * expected);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(random_results)

BOOST_AUTO_TEST_CASE(bands_are_valid_and_fill_what_lies_between) {
  for (const unsigned seed : seeds(120)) check_bands(seed);
}

// Bevels through the tips of horns, short edges beside them, and second bands along the first.
BOOST_AUTO_TEST_CASE(rare_bands) {
  for (const unsigned seed : {1706, 5677, 5821, 6665, 3095, 4797}) check_bands(seed);
}

BOOST_AUTO_TEST_CASE(a_face_as_far_away_as_survey_coordinates_is_valid) {
  const Wire outline{{line(0, 100), arc_between(100, {100, 50}, kPi),
                      testing::bezier({{100, 50}, {70, 100}, {30, 10}, {0, 50}}), line({0, 50}, 0)},
                     true};
  const Shape far = mapped(face({outline}), [](Vec3 p) { return p + Vec3{5e9, 3.5e9, 0}; });
  BOOST_TEST(BRepCheck_Analyzer(to_occt(offset(far, 5).shape)).IsValid());
}

BOOST_AUTO_TEST_SUITE_END()
