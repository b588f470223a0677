// Internal. DXF's numbered colours.
#pragma once

#include <occt_ph/geometry/drawing_file.h>

namespace occt_ph::detail {

/// It is white on a dark screen and black on paper. We take it for black.
constexpr int kForegroundIndex = 7;

/// For an index from 1 to 255.
Color indexed_color(int index);

/// Its own, if it has one.
int nearest_index(Color color);

}  // namespace occt_ph::detail
