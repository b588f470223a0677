#include <occt_ph/cli/file_names.h>

#include <occt_ph/formats/text.h>
#include <occt_ph/occt/formats.h>
#include <occt_ph/support/precision.h>

namespace occt_ph::cli {

std::string extension_of(const std::filesystem::path& path) {
  return detail::folded(path.extension().u8string());
}

std::optional<DrawingFormat> drawing_format(const std::filesystem::path& path) {
  if (extension_of(path) == ".dxf") return DrawingFormat::Dxf;
  if (extension_of(path) == ".svg") return DrawingFormat::Svg;
  return std::nullopt;
}

void require_shape_name(const std::filesystem::path& path) {
  detail::require_option(
      drawing_format(path) || detail::find_format(path),
      "The format of \"" + path.u8string() +
          "\" is unknown: the name must end in .dxf, .svg, .step, .stp, .iges, .igs, .brep or .brp.");
}

}  // namespace occt_ph::cli
