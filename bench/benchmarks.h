#pragma once

#include <occt_ph/geometry/shape.h>

#include <string>

namespace bench {

/// Our offset beside BRepOffsetAPI_MakeOffset on these faces, and their conversion to arcs.
void add_comparison(const std::string& name, const std::vector<occt_ph::Shape>& shapes);

/// Jobs at two sizes, and on one thread and two.
void add_scaling(const std::vector<occt_ph::Shape>& letters);

}  // namespace bench
