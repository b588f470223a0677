#include <occt_ph/cli/input.h>

#include <occt_ph/cli/file_names.h>
#include <occt_ph/cli/shape_files.h>
#include <occt_ph/formats/affine.h>
#include <occt_ph/formats/figures.h>
#include <occt_ph/support/precision.h>

#include <fstream>
#include <utility>
#include <vector>

namespace occt_ph::cli {
namespace {

std::string bytes_of(const std::filesystem::path& path) {
  detail::require_readable(path);
  std::string bytes(std::filesystem::file_size(path), 0);
  if (!std::ifstream(path, std::ios::binary).read(bytes.data(), static_cast<std::streamsize>(bytes.size())))
    throw Error(ErrorCode::File, "Cannot read \"" + path_text(path) + "\" to its end.");
  return bytes;
}

Input without_layers(const InputFile& file) {
  Input input;
  input.pens = {Pen()};
  input.rest.layers = {Layer{"0"}};
  if (!file.layers.work.empty() || !file.layers.keep.empty())
    input.notes.emplace_back("Only DXF and SVG have layers, so --layer and --keep-layer have no effect.");
  return input;
}

Input read_drawing(const InputFile& file, DrawingFormat format, double tolerance) {
  DrawingFile drawing = parse_drawing(bytes_of(file.path), format, file.unit);
  file.work_begins();
  Input input;
  input.overview = {drawing.unit, drawing.unit_known, detail::box_around(drawing.figures), drawing.layers,
                    detail::edges_by_layer(drawing)};
  static_cast<DrawingSource&>(input) = choose_layers(std::move(drawing), file.layers, tolerance);
  input.notes = std::exchange(input.rest.notes, {});
  file.shape_is_read(input.shape);
  return input;
}

void scale_shape(Shape& shape, double factor) {
  const detail::Affine scaling = detail::Affine::scale({factor, factor, factor});
  for (Face& face : shape.faces) scaling.move(face.wires);
  scaling.move(shape.wires);
  for (Edge& edge : shape.edges) scaling.move(edge);
  shape.uncertainty *= factor;
}

}  // namespace

Input read_shape_input(const InputFile& file, double tolerance) {
  detail::check_tolerance_and_gap(tolerance, std::nullopt);
  require_shape_name(file.path);
  if (const std::optional<DrawingFormat> format = drawing_format(file.path))
    return read_drawing(file, *format, tolerance);
  Input input = without_layers(file);
  const bool scales = file.unit && detail::find_format(file.path) == detail::Format::Brep;
  input.shape = read_shape_file(file.path, scales ? tolerance / *file.unit : tolerance, file.work_begins);
  if (scales) scale_shape(input.shape, *file.unit);
  file.shape_is_read(input.shape);
  if (file.unit && !scales)
    input.notes.emplace_back("STEP and IGES name their unit, so --units has no effect.");
  return input;
}

Input read_input(const InputFile& file, std::optional<double> scale, double tolerance) {
  if (detail::find_format(file.path) || drawing_format(file.path)) {
    detail::require_option(!scale, "A scale goes only with a point file.");
    return read_shape_input(file, tolerance);
  }
  for (const char* other :
       {".dwg", ".svgz", ".ai", ".eps", ".pdf", ".stl", ".obj", ".fcstd", ".xlsx", ".xls", ".ods"})
    detail::require_option(
        extension_of(file.path) != other,
        "The format of \"" + path_text(file.path) +
            "\" is not one that occt-ph reads. Export it as DXF, SVG, STEP, IGES, BREP or CSV.");
  Input input = without_layers(file);
  input.points = parse_points(bytes_of(file.path), scale.value_or(1) * file.unit.value_or(1));
  input.notes.insert(input.notes.end(), input.points.notes.begin(), input.points.notes.end());
  file.work_begins();
  return input;
}

}  // namespace occt_ph::cli
