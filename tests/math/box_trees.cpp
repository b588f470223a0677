#include <occt_ph/math/box_tree.h>

#include <boost/test/unit_test.hpp>

#include <set>

#include "shapes.h"

using namespace occt_ph::detail;

BOOST_AUTO_TEST_SUITE(box_trees)

BOOST_AUTO_TEST_CASE(chains_and_scattered_boxes_give_every_pair_once) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    testing::Random random(seed);
    std::vector<Box> boxes(random.integer(1, 200));
    Point place;
    for (Box& box : boxes) {
      box = Box::around(random.chance(0.05 * seed) ? place = random.point(20) : place);
      box.add(place += random.point(3));
    }
    std::multiset<std::pair<int, int>> found, wanted;
    BoxTree(boxes).pairs([&](int i, int j) { found.emplace(i, j); });
    for (int j = 0; j < static_cast<int>(boxes.size()); ++j)
      for (int i = 0; i < j; ++i)
        if (boxes[i].meets(boxes[j])) wanted.emplace(i, j);
    BOOST_TEST((found == wanted));
  }
}

BOOST_AUTO_TEST_SUITE_END()
