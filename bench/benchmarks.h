#pragma once

#include <occt_ph/geometry/shape.h>

#include <string>

namespace bench {

/// Our offset beside BRepOffsetAPI_MakeOffset on these faces, and their conversion to arcs.
void add_comparison(const std::string& name, const std::vector<occt_ph::Shape>& shapes);

/// The text of a DXF of about this many MB, with every kind of curve. An SVG of the same.
std::string large_dxf(int megabytes);
std::string large_svg(int megabytes);

/// Jobs at two sizes, and on one thread and two.
void add_scaling(const std::vector<occt_ph::Shape>& letters);

}  // namespace bench
