#include <occt_ph/geometry/point_file.h>

#include <occt_ph/formats/text_table.h>
#include <occt_ph/nurbs/point_list.h>
#include <occt_ph/support/wording.h>

namespace occt_ph {
namespace {

using namespace detail;

/// A published section has a chord of 1, to within this.
constexpr double kChordSlack = 0.05;

// Lednicer's layout: the two counts, then each surface from the nose to the trailing edge.
void reorder_if_lednicer(std::vector<TableRow>& rows) {
  const std::vector<double> head = rows.front().values;
  const auto is_count = [](double value) { return value >= 2 && value == std::floor(value); };
  if (head.size() != 2 || !is_count(head[0]) || !is_count(head[1])) return;
  // x falls just once, where the second surface begins.
  std::vector<std::size_t> falls;
  for (std::size_t i = 2; i < rows.size(); ++i)
    if (rows[i].values[0] < rows[i - 1].values[0]) falls.push_back(i);
  const double nose = rows.size() > 1 ? rows[1].values[0] : 0, chord = rows.back().values[0] - nose;
  if (falls.size() != 1 || falls[0] < 4 || std::abs(rows[falls[0]].values[0] - nose) > 0.02 * chord ||
      std::abs(rows[falls[0] - 1].values[0] - rows.back().values[0]) > 0.02 * chord)
    return;
  const std::size_t upper = falls[0] - 1, lower = rows.size() - falls[0];
  if (head[0] != static_cast<double>(upper) || head[1] != static_cast<double>(lower))
    refuse_line(rows.front().line, "it counts " + number_text(head[0], 9) + " and " +
                                       number_text(head[1], 9) + " points, but the two surfaces have " +
                                       std::to_string(upper) + " and " + std::to_string(lower));
  rows.erase(rows.begin());
  std::reverse(rows.begin(), rows.begin() + static_cast<long>(upper));
}

}  // namespace

PointFile parse_points(std::string_view bytes, double scale) {
  if (!std::isfinite(scale) || scale <= 0)
    throw Error(ErrorCode::InvalidOption,
                "The scale must be a positive number, not " + number_text(scale) + ".");
  auto [rows, notes] = read_table(bytes);
  if (rows.empty()) throw Error(ErrorCode::File, "Cannot read the points: no line has two or three numbers.");
  reorder_if_lednicer(rows);
  Points points;
  points.reserve(rows.size());
  for (const TableRow& row : rows)
    points.push_back(Vec3{row.values[0], row.values[1], row.values.size() == 3 ? row.values[2] : 0} * scale);
  points = picked(points, distinct_points(points, false, 2));
  const bool airfoil = ends_in_wedge(points) || std::abs(section_chord(points) / scale - 1) < kChordSlack;
  return {std::move(points), airfoil, std::move(notes)};
}

}  // namespace occt_ph
