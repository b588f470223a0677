// What each operation does with a gap, and says of it.
#include <occt_ph/convert/convert.h>
#include <occt_ph/fair/fair.h>
#include <occt_ph/offset/offset.h>
#include <occt_ph/transition/transition.h>

#include <boost/test/unit_test.hpp>

#include "motion.h"
#include "shapes.h"

using namespace occt_ph;
using namespace testing;

namespace {

std::vector<double> widest_gaps(const Shape& source) {
  return {offset(source, 1).report.widest_gap, convert(source, Target::Arcs).report.widest_gap,
          fair(source, 0.001).report.widest_gap, smooth_corners(source, 1).report.widest_gap};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(gaps)

BOOST_AUTO_TEST_CASE(each_report_gives_the_widest_gap_that_was_closed) {
  for (const double width : widest_gaps(loose(rectangle(0, {30, 20}).edges))) BOOST_TEST(width == 0);
  const Shape gaping = loose({line(0, 29.994), line(30, {30, 19.998}), line({30, 20}, 0)});
  for (const double width : widest_gaps(gaping)) BOOST_TEST(std::abs(width - 0.006) < 1e-9);
}

BOOST_AUTO_TEST_CASE(a_gap_after_a_nearly_whole_circle_is_closed) {
  const Xy after_gap = std::polar(10.0, 6.1005);
  for (const Shape& source :
       {loose({arc(0, 10, 6.1), arc_between(after_gap, 10, 1)}),
        loose({arc(0, 10, 6.1), line(after_gap, 10)}), loose({arc(0, 10, 2 * kPi - 5e-4)})}) {
    const FairResult result = fair(source, 0.1);
    BOOST_TEST_REQUIRE(result.shape.wires.size() == 1U);
    BOOST_TEST(result.shape.wires[0].closed);
    for (const Joint& joint : joints_of(result.shape.wires[0])) BOOST_TEST(joint.gap() < 1e-9);
    BOOST_TEST(hausdorff(source, result.shape) <= result.report.error_bound + 1e-9);
  }
}

BOOST_AUTO_TEST_SUITE_END()
