#pragma once

#include <occt_ph/geometry/drawing_file.h>
#include <occt_ph/geometry/point_file.h>
#include <occt_ph/math/point.h>
#include <occt_ph/support/precision.h>

#include <filesystem>
#include <functional>
#include <optional>

namespace occt_ph::cli {

using detail::kReadingTolerance;

/// The input as the call names it.
struct InputFile {
  std::filesystem::path path;
  std::optional<double> unit;  ///< For a file that names none.
  LayerChoice layers;
  std::function<void()> work_begins;  ///< Called once the file is in memory.
  std::function<void(const Shape&)> shape_is_read;
};

/// Of a whole drawing, whichever layers are chosen.
struct Overview {
  double unit;
  bool unit_known;
  detail::Box box;
  std::vector<Layer> layers;
  std::vector<std::size_t> edges;
};

/// Either its shape or its points are empty. What is no drawing has one layer and one pen.
struct Input : DrawingSource {
  PointFile points;
  std::optional<Overview> overview;
  std::vector<std::string> notes;
};

/// A file that is no shape and no drawing by its extension is a point file. A file on which OCCT crashes or
/// hangs ends the process with a sentence and exit code 1.
Input read_input(const InputFile& file, std::optional<double> scale, double tolerance);

/// The same where points will not do.
Input read_shape_input(const InputFile& file, double tolerance);

}  // namespace occt_ph::cli
