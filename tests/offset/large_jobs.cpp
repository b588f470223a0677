// One base for many distances, threads, progress and cancelling.
#include <occt_ph/support/watch.h>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <thread>

#include "random_cases.h"

using namespace occt_ph;
using namespace testing;

namespace {

Shape sheet() {
  Random random(3);
  std::vector<Wire> outlines;
  for (int i = 0; i < 300; ++i) {
    const Shape placed = mapped(wires({random_outline(random)}), [&](Vec3 p) {
      return Vec3{p.x + 200 * i, p.y, p.z};
    });
    outlines.push_back(placed.wires.front());
  }
  return faces(outlines);
}

std::vector<Xy> samples(const Shape& shape) {
  std::vector<Xy> points;
  for (const Edge& edge : edges_of(shape))
    for (const Span& span : spans_of(edge)) points.push_back(span(0.3));
  return points;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(large_jobs)

BOOST_AUTO_TEST_CASE(any_number_of_threads_gives_the_same_bits) {
  const Shape source = sheet();
  OffsetOptions options;
  options.threads = 1;
  const std::vector<Xy> alone = samples(offset(source, 2, options).shape);
  BOOST_TEST(alone.size() > 3000U);
  options.threads = 5;
  BOOST_CHECK(samples(offset(source, 2, options).shape) == alone);
}

BOOST_AUTO_TEST_CASE(threads_do_each_index_once_and_give_the_first_failure) {
  constexpr std::size_t kCount = 1003;
  for (const int threads : {1, 2, 7}) {
    std::vector<std::atomic<int>> calls(kCount);
    detail::Watch({}, threads).for_each(kCount, 1000 * kCount, 1, [&](std::size_t i) { ++calls[i]; });
    BOOST_TEST(
        std::all_of(calls.begin(), calls.end(), [](const std::atomic<int>& each) { return each == 1; }));

    const auto fail = [](std::size_t i) {
      if (i >= 130) throw Error(ErrorCode::Limit, "at " + std::to_string(i) + ".");
    };
    BOOST_CHECK_EXCEPTION(detail::Watch({}, threads).for_each(kCount, 1000 * kCount, 1, fail), Error,
                          says(ErrorCode::Limit, "at 130."));
  }
}

BOOST_AUTO_TEST_CASE(an_offsetter_gives_what_offset_gives) {
  Random random(5);
  const Shape source = face({random_outline(random), reversed_wire(ellipse(4, 2))});
  const Offsetter offsetter(source);
  for (const double distance : {3.0, -2.0, 1e-3, 0.0, 7.0})
    BOOST_CHECK(samples(offsetter.offset(distance).shape) == samples(offset(source, distance).shape));
}

BOOST_AUTO_TEST_CASE(progress_rises_on_the_callers_thread_and_cancels) {
  std::vector<double> shares;
  const std::thread::id caller = std::this_thread::get_id();
  OffsetOptions options;
  options.threads = 3;
  options.progress = [&](double share) {
    shares.push_back(std::this_thread::get_id() == caller ? share : -1);
    return true;
  };
  offset(sheet(), 2, options);
  BOOST_REQUIRE(!shares.empty());
  BOOST_TEST((std::is_sorted(shares.begin(), shares.end()) && shares.front() >= 0 && shares.back() <= 1));

  options.progress = [](double /*share*/) { return false; };
  BOOST_CHECK_EXCEPTION(offset(sheet(), 2, options), Error, says(ErrorCode::Cancelled, "cancelled"));
}

BOOST_AUTO_TEST_SUITE_END()
