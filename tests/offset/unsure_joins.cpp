// Where the source gives a join or an end no sure direction, a note says so, and only there.
#include <boost/test/unit_test.hpp>

#include "random_cases.h"

using namespace occt_ph;
using namespace testing;

namespace {

OffsetOptions joined(Join join) {
  OffsetOptions options;
  options.join = join;
  return options;
}

std::string notes_of(const Shape& source, const OffsetOptions& options, double distance = 2) {
  std::string all;
  for (const std::string& note : offset(source, distance, options).report.notes) all += note;
  return all;
}

bool names(const std::string& notes, const char* words) { return notes.find(words) != std::string::npos; }

Nurbs hooked_top(Xy handle) { return testing::bezier({40, 40.0 + handle, {10, 20}, 0}); }

Shape hooked_plate(Xy handle) {
  Wire wire = polyline({0, {0, -20}, {40, -20}, 40});
  wire.edges.emplace_back(hooked_top(handle));
  wire.closed = true;
  return face({wire});
}

/// Its walls are tangent at the tip, which is at the origin and points up.
Wire horn() {
  return {{line({-10, -10}, {10, -10}), arc_between({10, -10}, 0, -kPi / 2),
           arc_between(0, {-10, -10}, -kPi / 2)},
          true};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(unsure_joins)

BOOST_AUTO_TEST_CASE(a_lost_hook_gets_a_note_where_a_join_needs_its_direction) {
  for (const Join join : {Join::Sharp, Join::Bevel}) {
    for (const Xy handle : {Xy(0.002, 0), Xy(1e-11, 0)})
      BOOST_TEST(names(notes_of(hooked_plate(handle), joined(join)), "left out at (40, 0, 0). "));
    BOOST_TEST(notes_of(hooked_plate(0), joined(join)) == "");
  }
  BOOST_TEST(notes_of(hooked_plate(0.002), joined(Join::Round)) == "");
}

BOOST_AUTO_TEST_CASE(the_note_stays_in_a_drawing_that_crosses_itself) {
  Shape source = hooked_plate(1e-9);
  source.faces.push_back(face({circle({0, -20}, 5)}).faces.at(0));
  BOOST_TEST(names(notes_of(source, joined(Join::Sharp)), "left out at (40, 0, 0). "));
}

BOOST_AUTO_TEST_CASE(one_side_ends_on_a_normal_and_so_needs_the_direction_too) {
  const Shape path = wires({{{hooked_top(0.002)}}});
  OffsetOptions options;
  BOOST_TEST(names(notes_of(path, options), "left out at (40, 0, 0). "));
  options.cap = Cap::Round;
  BOOST_TEST(notes_of(path, options) == "");
}

BOOST_AUTO_TEST_CASE(a_tangent_touch_and_a_whisker_get_a_note_and_a_clean_horn_gets_none) {
  const Shape touching = faces(
                  {polygon({{-10, -10}, {10, -10}, 10, -5, {-5, 6}, {3, 6}, {-10, 9}}), circle({3, 5}, 5)}),
              whiskered = face({polygon({0, 20, {20, 9}, {12, 9}, {12, 15}, {12, 9}, {0, 9}})});
  BOOST_TEST(names(notes_of(touching, joined(Join::Sharp)), "next to nothing, at (3, 0, 0). "));
  BOOST_TEST(
      names(notes_of(whiskered, joined(Join::Bevel)), "next to nothing, at (12, 9, 0), (12, 15, 0). "));
  BOOST_TEST(notes_of(touching, joined(Join::Round)) == "");
  BOOST_TEST(notes_of(face({horn()}), joined(Join::Sharp)) == "");
}

BOOST_AUTO_TEST_CASE(a_horn_that_touches_a_plate_cuts_no_slot_into_it_as_both_shrink) {
  const Shape shrunk = offset(faces({horn(), rectangle({-20, 0}, {20, 20})}), -3, joined(Join::Sharp)).shape;
  BOOST_TEST(hausdorff(shrunk, face({rectangle({-17, 3}, {17, 17})})) < 1e-3);
}

BOOST_AUTO_TEST_CASE(the_mitre_of_a_notch_cuts_no_other_face_as_both_shrink) {
  const Wire around = polygon(
                 {{-30, 0}, {30, 0}, {30, 4}, {0.1, 4}, {0, 1}, {-0.1, 4}, {-32, 4}, {-32, -30}, {-30, -30}}),
             plate = rectangle({-20, -25}, {20, -1});
  const Shape shrunk = offset(faces({around, plate}), -3, joined(Join::Sharp)).shape;
  BOOST_TEST(hausdorff(shrunk, face({rectangle({-17, -22}, {17, -4})})) < 1e-3);
}

BOOST_AUTO_TEST_CASE(the_checker_excuses_a_join_only_where_a_note_names_its_place) {
  const Case job{hooked_plate(0.002), 2, joined(Join::Sharp)};
  OffsetResult result = offset(job.source, job.distance, job.options);
  BOOST_TEST(find_fault(job, result) == "");
  std::string& note = result.report.notes.at(0);
  note.replace(note.find("(40,"), 4, "(39,");
  BOOST_TEST(find_fault(job, result) != "");
}

BOOST_AUTO_TEST_SUITE_END()
