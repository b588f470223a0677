// Internal. Rows of numbers in a text file, as people and spreadsheets save them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace occt_ph::detail {

struct TableRow {
  std::size_t line;
  std::vector<double> values;
};

struct Table {
  std::vector<TableRow> rows;
  std::vector<std::string> notes;
};

/// Each row has 2 or 3 values. If a header names columns x, y and perhaps z, those are the values, in that
/// order.
Table read_table(std::string_view bytes);

[[noreturn]] void refuse_line(std::size_t line, const std::string& reason);

}  // namespace occt_ph::detail
