// Internal. Colours as CSS writes them.
#pragma once

#include <occt_ph/geometry/drawing_file.h>

namespace occt_ph::detail {

/// A name, #rgb, #rrggbb, rgb() or hsl(), in lower case. Opacity is ignored.
std::optional<Color> parse_color(std::string_view text);

/// Whether such a text is that of a colour with no opacity at all.
bool is_transparent(std::string_view text);

/// As #rrggbb.
std::string color_text(Color color);

}  // namespace occt_ph::detail
