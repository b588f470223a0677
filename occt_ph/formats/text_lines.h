// Internal. The lines of a text file in any common encoding.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace occt_ph::detail {

/// In ASCII, which is all that numbers need: other blanks and minus signs become their ASCII likes, and the
/// rest '?'.
std::vector<std::string> ascii_lines(std::string_view bytes);

}  // namespace occt_ph::detail
