// Internal. Numbers as they appear in sentences for the user, in any locale.
#pragma once

#include <occt_ph/geometry/shape.h>

#include <cstddef>
#include <string>

namespace occt_ph::detail {

std::string number_text(double value, int digits = 3);
std::string length_text(double mm, int digits = 3);
std::string position_text(Vec3 position);
/// The first few.
std::string positions_text(const std::vector<Vec3>& positions);

/// "1 face", "2 faces".
std::string count_text(std::size_t count, const std::string& noun);

}  // namespace occt_ph::detail
