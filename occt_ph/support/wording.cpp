#include <occt_ph/support/wording.h>

#include <algorithm>
#include <cmath>
#include <locale>
#include <sstream>

namespace occt_ph::detail {

std::string number_text(double value, int digits) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  // 1500 reads better than 1.5e+03.
  const double size = std::abs(value) + 0.5;
  text.precision(size >= 10 && size < 1e7 ? std::max(digits, static_cast<int>(std::log10(size)) + 1)
                                          : digits);
  text << value + 0.0;  // turns -0 into 0
  return text.str();
}

std::string length_text(double mm, int digits) { return number_text(mm, digits) + " mm"; }

std::string position_text(Vec3 position) {
  const auto text = [](double value) { return number_text(std::round(value * 1e4) / 1e4, 12); };
  return "(" + text(position.x) + ", " + text(position.y) + ", " + text(position.z) + ")";
}

std::string positions_text(const std::vector<Vec3>& positions) {
  constexpr std::size_t kMostListed = 8;
  std::vector<std::string> listed;
  std::string text;
  for (const Vec3 position : positions) {
    std::string next = position_text(position);
    if (std::find(listed.begin(), listed.end(), next) != listed.end()) continue;
    if (listed.size() == kMostListed) return text + " and more";
    text += (listed.empty() ? "" : ", ") + next;
    listed.push_back(std::move(next));
  }
  return text;
}

std::string count_text(std::size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

}  // namespace occt_ph::detail
