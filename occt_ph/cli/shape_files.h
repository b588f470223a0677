// STEP, IGES and BREP files: all that the command needs OCCT for. It can be built without.
#pragma once

#include <occt_ph/geometry/shape.h>

#include <filesystem>
#include <functional>
#include <string>

namespace occt_ph::cli {

/// Throws Error if this build cannot read or write such a file.
void require_occt_for(const std::filesystem::path& path);

/// Calls `is_in_memory` before it translates the shape.
Shape read_shape_file(const std::filesystem::path& path, double tolerance,
                      const std::function<void()>& is_in_memory);

/// Builds the shape now. The function prints it.
std::function<std::string()> shape_file_printer(const std::filesystem::path& path, const Shape& shape);

}  // namespace occt_ph::cli
