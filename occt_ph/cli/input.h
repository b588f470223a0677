#pragma once

#include <occt_ph/geometry/point_file.h>

#include <filesystem>
#include <functional>
#include <optional>

namespace occt_ph::cli {

/// For commands that have no tolerance of their own to read OCCT's offset curves with.
constexpr double kReadingTolerance = 1e-5;

/// Set once: how to tell the user of a failure from which the process cannot go on. It gets the sentence, and
/// gives the text for standard output.
void set_last_words(std::function<std::string(const std::string&)> format);

/// One of the two is empty.
struct Input {
  Shape shape;
  PointFile points;
};

/// A file that is not STEP, IGES or BREP by its extension is a point file. `work_begins` is called once the
/// file is in memory. A file on which OCCT crashes or hangs ends the process with a sentence and exit code 1.
Input read_input(const std::filesystem::path& path, std::optional<double> scale, double tolerance,
                 const std::function<void()>& work_begins);

/// The same where points will not do.
Input read_shape_input(const std::filesystem::path& path, double tolerance,
                       const std::function<void()>& work_begins);

}  // namespace occt_ph::cli
