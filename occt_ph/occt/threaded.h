// Internal. The translations of shapes.h, with the members of a large shape shared among threads.
#pragma once

#include <occt_ph/occt/shapes.h>

namespace occt_ph::detail {

Shape read_on_threads(const TopoDS_Shape& shape, double tolerance, int threads);

/// Frees each member as it goes.
TopoDS_Shape build_on_threads(Shape shape, int threads);

}  // namespace occt_ph::detail
