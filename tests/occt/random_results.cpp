// OCCT's own verdict on the results of random jobs.
#include <occt_ph/math/vec3.h>
#include <occt_ph/occt/shapes.h>

#include <BRepCheck_Analyzer.hxx>
#include <BRep_Tool.hxx>
#include <boost/test/unit_test.hpp>

#include "case_file.h"

using namespace occt_ph;
using namespace testing;

namespace {

void check_valid(const Shape& shape) {
  const TopoDS_Shape built = to_occt(shape);
  BOOST_TEST(BRepCheck_Analyzer(built).IsValid());
  BOOST_TEST(BRep_Tool::MaxTolerance(built, TopAbs_VERTEX) <= 1e-7);
}

void check_bands(Case job) {
  const Shape bands = offset(job.source, job.distance, job.options).shape;
  job.distance *= std::exchange(job.options.count, 1);
  job.options.fill = false;
  check_valid(bands);
  if (job.open && job.options.side != Side::Both) return;
  const Shape outer = offset(job.source, job.distance, job.options).shape,
              inner = job.open ? Shape() : offset(job.source, 0, job.options).shape;
  check_valid(outer);
  check_valid(inner);
  const double expected = std::abs(area_of(outer) - area_of(inner));
  BOOST_TEST(std::abs(area_of(bands) - expected) <=
             2 * job.options.tolerance * (length_of(outer) + length_of(inner)) + 1e-5 * expected);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(random_results)

BOOST_AUTO_TEST_CASE(bands_are_valid_and_fill_what_lies_between) {
  for (const unsigned seed : seeds(120)) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    Random random(seed);
    Case job = plain_case(random);
    job.options.fill = true;
    job.distance /= job.options.count = 1 + static_cast<int>(seed % 2);
    check_bands(job);
  }
}

// Bevels through the tips of horns, short edges beside them, and second bands along the first.
BOOST_AUTO_TEST_CASE(rare_bands) {
  for (const auto& path : kept_cases("band-")) BOOST_TEST_CONTEXT(path.stem()) check_bands(read_case(path));
}

BOOST_AUTO_TEST_CASE(a_face_as_far_away_as_survey_coordinates_is_valid) {
  const Wire outline{{line(0, 100), arc_between(100, {100, 50}, kPi),
                      testing::bezier({{100, 50}, {70, 100}, {30, 10}, {0, 50}}), line({0, 50}, 0)},
                     true};
  const Shape far = mapped(face({outline}), [](Vec3 p) { return p + Vec3{5e9, 3.5e9, 0}; });
  BOOST_TEST(BRepCheck_Analyzer(to_occt(offset(far, 5).shape)).IsValid());
}

BOOST_AUTO_TEST_SUITE_END()
