// Internal. The base of an offset: the source as pieces whose offsets are rational.
#pragma once

#include <occt_ph/geometry/piece.h>

namespace occt_ph::detail {

struct Base {
  Path path;
  double error = 0;        ///< At least its Hausdorff distance from the source.
  std::size_t fitted = 0;  ///< How many of its pieces approximate the source, instead of being it.
};

/// Lines, arcs, parabolas and pieces within `noise` of a PH curve stay. The rest becomes PH quintics within
/// `tolerance`, which keep the source's corners and otherwise share their tangents.
Base make_base(const Path& source, double tolerance, double noise);

}  // namespace occt_ph::detail
