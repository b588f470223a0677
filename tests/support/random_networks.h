// Seeded drawings of loose lines and arcs on a lattice, whose cells are known by a flood from outside.
#pragma once

#include "random_cases.h"

namespace testing {

struct Network {
  occt_ph::Shape drawn;  ///< Shuffled, turned and partly doubled.
  occt_ph::OffsetOptions options;
  Case plain;  ///< The same job, with each cell as a face or each edge as a path.
};

Network random_network(unsigned seed);

}  // namespace testing
