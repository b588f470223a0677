// Internal. Names and numbers in drawings, whatever the locale.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace occt_ph::detail {

constexpr char32_t kReplacement = 0xFFFD;

bool is_utf8(std::string_view bytes);

/// From an encoding such as "CP1252". Nothing if it is unknown; what it cannot decode becomes U+FFFD.
std::optional<std::string> to_utf8(std::string_view bytes, const std::string& encoding);

/// The text of a file in UTF-16 or UTF-32, in UTF-8 without a byte-order mark. Nothing for other encodings.
std::optional<std::string> narrowed(std::string_view bytes);
std::string_view without_byte_order_mark(std::string_view utf8);

void add_utf8(char32_t code, std::string& out);

/// Valid UTF-8 with a blank for each control character, so that it is safe in a file and on a terminal.
std::string printable(std::string_view text);
/// The same in quotes, and cut short, for a sentence.
std::string in_quotes(std::string_view text);

/// The same for all texts that differ only in the case of their letters.
std::string folded(std::string_view text);
char32_t folded_letter(char32_t code);

inline bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
std::string_view without_blanks(std::string_view text);

inline bool starts_with(std::string_view text, std::string_view start) {
  return text.substr(0, start.size()) == start;
}

/// Takes a finite number from the start of the text, if one is there.
std::optional<double> take_number(std::string_view& text);
/// Nothing unless the whole text is such digits.
std::optional<unsigned> hex_value(std::string_view digits);

/// Without an exponent, which some programs cannot read, and without zeros at the end.
std::string decimal_text(double value, int decimals);

}  // namespace occt_ph::detail
