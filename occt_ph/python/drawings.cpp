#include <occt_ph/python/binding.h>

#include <occt_ph/formats/figures.h>
#include <occt_ph/formats/files.h>
#include <occt_ph/formats/text.h>
#include <occt_ph/formats/units.h>

#include <utility>

namespace occt_ph::python {
namespace {

using Colors = std::vector<std::uint32_t>;

DrawingFormat format_named(const std::string& name) {
  return name == "dxf" ? DrawingFormat::Dxf : DrawingFormat::Svg;
}

std::optional<double> size_of_unit(const std::optional<std::string>& name) {
  const std::optional<double> unit = name ? detail::unit_named(*name) : std::nullopt;
  if (name && !unit)
    throw Error(ErrorCode::InvalidOption,
                detail::in_quotes(*name) + " is not a unit. Use " + detail::common_unit_names() + ".");
  return unit;
}

/// Its name, its colour, its wires and the colour of each edge.
using LayerShape = std::tuple<std::string, std::uint32_t, Shape, Colors>;

/// Takes the figures out of the drawing.
std::vector<LayerShape> take_layers(DrawingFile& drawing, double tolerance) {
  std::vector<DrawingFile> alone;
  alone.reserve(drawing.layers.size());
  for (const Layer& layer : drawing.layers) alone.push_back({{{layer.name, layer.color}}, {}});
  for (Figure& figure : std::exchange(drawing.figures, {}))
    alone[std::exchange(figure.pen.layer, 0)].figures.push_back(std::move(figure));
  std::vector<LayerShape> layers;
  for (DrawingFile& one : alone) try {
      const DrawingSource source = choose_layers(std::move(one), {}, tolerance);
      Shape shape = detail::chained(source.shape);
      Colors colors;
      for (const Pen& pen : detail::pens_of(shape, source.pens))
        colors.push_back(detail::color_of(pen, source.rest).rgb);
      const Layer& layer = source.rest.layers.front();
      layers.emplace_back(layer.name, layer.color.rgb, std::move(shape), std::move(colors));
      drawing.notes.insert(drawing.notes.end(), source.rest.notes.begin(), source.rest.notes.end());
    } catch (const Error& error) {
      if (error.code() != ErrorCode::NoEdges) throw;
    }
  if (layers.empty()) choose_layers(drawing);  // it says why there is nothing
  return layers;
}

/// What a file that is like a drawing takes from it, as plain values that Python can pickle.
using PageTuple = std::tuple<std::string, std::string, std::string, std::string, Point2, Point2, Point2>;
using Sheet = std::tuple<double, bool, std::optional<PageTuple>, double>;

Sheet sheet_of(const DrawingFile& drawing) {
  std::optional<PageTuple> page;
  if (const std::optional<Page>& own = drawing.page)
    page.emplace(own->width, own->height, own->view_box, own->aspect_ratio, own->size, own->origin,
                 own->scale);
  return {drawing.unit, drawing.unit_known, page, drawing.uncertainty};
}

DrawingFile empty_drawing(const Sheet& sheet) {
  const auto& [unit, unit_known, page, uncertainty] = sheet;
  DrawingFile drawing{{}, {}, unit, unit_known, {}, uncertainty};
  if (page) drawing.page = std::apply([](const auto&... members) { return Page{members...}; }, *page);
  return drawing;
}

py::tuple read_layers(std::string_view bytes, const std::string& format,
                      const std::optional<std::string>& unit, double tolerance) {
  DrawingFile drawing;
  std::vector<LayerShape> layers = without_gil([&] {
    drawing = parse_drawing(bytes, format_named(format), size_of_unit(unit));
    return take_layers(drawing, tolerance);
  });
  const py::object unit_name =
      drawing.unit_known ? py::object(py::str(detail::unit_text(drawing.unit))) : py::none();
  return py::make_tuple(std::move(layers), unit_name, drawing.notes, sheet_of(drawing));
}

/// A shape, and for each edge that its origins count, the index of a layer and a colour.
using Drawn = std::pair<Shape, std::vector<std::pair<std::size_t, std::uint32_t>>>;

void add_drawn(DrawingFile& drawing, const Drawn& drawn) {
  std::vector<Pen> pens;
  pens.reserve(drawn.second.size());
  for (const auto& [layer, rgb] : drawn.second)
    pens.push_back(
        {layer, rgb == drawing.layers.at(layer).color.rgb ? std::nullopt : std::optional(Color{rgb})});
  add_shape(drawing, drawn.first, pens);
}

py::tuple print_layers(const std::vector<std::pair<std::string, std::uint32_t>>& layers,
                       const std::vector<Drawn>& shapes, const std::string& format,
                       const std::optional<Sheet>& like, const std::optional<std::string>& unit,
                       const py::dict& given, const py::object& progress) {
  PrintOptions options;
  set_options({{"tolerance", &options.tolerance, ""},
               {"form", detail::choice<DrawingForm>(options.form, {"exact", "compact", "arcs"}), ""}},
              given);
  options.progress = [&](double share) {
    const py::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    return progress.is_none() || progress(share).ptr() != Py_False;
  };
  DrawingFile drawing = like ? empty_drawing(*like) : DrawingFile();
  if (unit && format_named(format) == DrawingFormat::Dxf)
    drawing = {{}, {}, *size_of_unit(unit)};
  else if (size_of_unit(unit))
    drawing.notes.emplace_back("An SVG has the unit of its page, so the option units has no effect.");
  PrintedDrawing printed = without_gil([&] {
    for (const auto& [name, rgb] : layers) drawing.layers.push_back({name, {rgb}});
    for (const Drawn& drawn : shapes) add_drawn(drawing, drawn);
    const std::vector<std::string> notes = drawing.notes;
    PrintedDrawing done = print_drawing(std::move(drawing), format_named(format), options);
    done.report.notes.insert(done.report.notes.begin(), notes.begin(), notes.end());
    return done;
  });
  return py::make_tuple(py::bytes(printed.bytes), to_dict(detail::record_of(printed.report)));
}

}  // namespace

void bind_drawings(py::module_& module) {
  module.def("read_layers", read_layers);
  module.def("print_layers", print_layers);
  module.def("replace_file", [](const std::string& path, const std::string& content) {
    detail::PendingFile(detail::path_of(path), content).commit();
  });
}

}  // namespace occt_ph::python
