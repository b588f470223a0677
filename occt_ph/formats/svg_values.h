// Internal. The values of SVG's attributes. Each function throws Flaw on one that is malformed.
#pragma once

#include <occt_ph/formats/affine.h>
#include <occt_ph/math/point.h>

#include <optional>
#include <string_view>

namespace occt_ph::detail {

/// Reads a list whose items are parted by blanks, a comma, or nothing.
class SvgScanner {
 public:
  explicit SvgScanner(std::string_view text) : rest_(text) { skip_blanks(); }

  bool done() const { return rest_.empty(); }
  bool at_number() const;
  /// Takes it if it comes next.
  bool take(char mark);
  char letter();
  std::string_view word();
  double number();
  Point point();
  bool flag();
  /// A number and the letters or the per cent sign after it.
  std::pair<double, std::string_view> quantity();

  [[noreturn]] void expected(const char* what) const;

 private:
  void skip_blanks();
  void skip_separator();

  std::string_view rest_;
};

struct SvgLength {
  double value = 0;
  std::optional<double> unit = {};  ///< In mm, if it is a physical one.
  bool relative = false;            ///< The value is a share of the viewport.

  /// Nothing if the text is empty or "auto".
  static std::optional<SvgLength> parse(std::string_view text);
  double in_user_units(double viewport) const;
};

Affine parse_transform(std::string_view text);

/// What `viewBox` and `preserveAspectRatio` say.
struct ViewBox {
  Point corner, size;
  std::optional<Point> alignment;  ///< The share of the spare room that lies before it; none to stretch.
  bool slice = false;

  static std::optional<ViewBox> parse(std::string_view box, std::string_view aspect_ratio);
  /// Into a viewport of this size at the origin.
  Affine fitted_to(Point viewport) const;
};

}  // namespace occt_ph::detail
