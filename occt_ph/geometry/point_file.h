// Point files: CSV and text with 2 or 3 columns, and airfoils in Selig or Lednicer layout. See
// docs/points.md.
#pragma once

#include <occt_ph/geometry/error.h>
#include <occt_ph/geometry/shape.h>

#include <string>
#include <string_view>

namespace occt_ph {

struct PointFile {
  std::vector<Vec3> points;             ///< In order along the curve, and none the same as the one before.
  bool airfoil = false;                 ///< They go from a trailing edge around the nose and back.
  std::vector<std::string> notes = {};  ///< Sentences for the user, on what was skipped.
};

/// Reads the bytes of a file, and multiplies the coordinates by `scale`. Throws Error, naming the line, where
/// the file is broken or could be read in two ways.
PointFile parse_points(std::string_view bytes, double scale = 1);

}  // namespace occt_ph
