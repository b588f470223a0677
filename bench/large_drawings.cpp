#include <algorithm>
#include <cctype>

#include "benchmarks.h"

namespace bench {
namespace {

/// One part after another on a grid. In a part's text, X and Y with a digit stand for its corner plus that.
std::string tiled(const std::string& head, const std::string& part, const std::string& foot, int megabytes) {
  const std::size_t size = std::size_t{1'000'000} * megabytes;
  std::string text = head;
  text.reserve(size + 10 * part.size());
  for (int i = 0; text.size() < size; ++i)
    for (std::size_t k = 0; k < part.size(); ++k) {
      const bool is_place = (part[k] == 'X' || part[k] == 'Y') && std::isdigit(part[k + 1]) != 0;
      const int cell = part[k] == 'X' ? i % 300 : i / 300;
      if (is_place)
        text += std::to_string(10.123457 * cell + (part[++k] - '0'));
      else
        text += part[k];
    }
  return std::move(text.append(foot));
}

std::string one_word_a_line(std::string words) {
  std::replace(words.begin(), words.end(), ' ', '\n');
  return words;
}

}  // namespace

// It has no handles or subclass markers, so it holds more curves than most files of its size.
std::string large_dxf(int megabytes) {
  return tiled(
      one_word_a_line("0 SECTION 2 BLOCKS 0 BLOCK 2 Hole 0 CIRCLE 10 0 20 0 40 0.5 0 ENDBLK 0 ENDSEC "
                      "0 SECTION 2 ENTITIES "),
      one_word_a_line("0 LWPOLYLINE 8 Cut 70 1 10 X0 20 Y0 10 X8 20 Y0 42 0.2 10 X8 20 Y9 10 X0 20 Y9 "
                      "0 LINE 8 Cut 10 X1 20 Y2 11 X3 21 Y2 0 ARC 8 Cut 10 X2 20 Y2 40 1 50 0 51 180 "
                      "0 ELLIPSE 8 Cut 10 X6 20 Y2 11 1 21 0 40 0.5 0 INSERT 8 Cut 2 Hole 10 X2 20 Y5 "
                      "0 SPLINE 8 Marks 71 3 40 0 40 0 40 0 40 0 40 1 40 1 40 1 40 1 "
                      "10 X1 20 Y7 10 X3 20 Y8 10 X5 20 Y6 10 X7 20 Y7 "),
      one_word_a_line("0 ENDSEC 0 EOF "), megabytes);
}

std::string large_svg(int megabytes) {
  return tiled(
      R"(<svg width="3100mm" height="3100mm" viewBox="0 0 3100 3100" fill="none" stroke="red">)",
      R"(<path d="M X0 Y0 H X8 A 9 9 0 0 1 X8 Y9 H X0 Z M X1 Y7 C X3 Y8 X5 Y6 X7 Y7"/>)"
      R"(<path fill="blue" d="M X1 Y1 C X3 Y0 X5 Y2 X7 Y1 L X4 Y4 Z"/><circle cx="X2" cy="Y5" r="0.5"/>)",
      "</svg>", megabytes);
}

}  // namespace bench
