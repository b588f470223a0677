#pragma once

#include <occt_ph/support/record.h>

namespace occt_ph::cli {

/// One line of JSON, with its line end.
std::string json_line(const detail::Record& record);

}  // namespace occt_ph::cli
