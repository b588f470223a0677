// Putting an SVG's elements on their page and their layers.
#include <occt_ph/formats/svg_elements.h>
#include <occt_ph/formats/text.h>
#include <occt_ph/formats/units.h>
#include <occt_ph/nurbs/plane.h>
#include <occt_ph/support/wording.h>

namespace occt_ph::detail {
namespace {

/// Nothing if it depends on where the file is shown.
std::optional<SvgLength> page_side(std::string_view text) {
  if (text.find("em") != std::string_view::npos) return std::nullopt;
  const std::optional<SvgLength> side = SvgLength::parse(text);
  if (side && side->value <= 0) throw Flaw("its width and its height must be positive");
  return side && !side->relative ? side : std::nullopt;
}

class SvgPainter {
 public:
  explicit SvgPainter(std::string_view bytes) : document_(bytes) {}

  DrawingFile drawing(std::optional<double> unit) {
    try {
      lay_out_page(unit);
    } catch (const Flaw& flaw) {
      document_.refuse(document_.root(), flaw);
    }
    SvgElements elements(document_);
    const SvgElement& root = elements.read(document_.root(), viewport_);
    paint(root, from_page_ * root.transform * to_page_, {}, {}, false);
    add_notes();
    return std::move(drawing_);
  }

 private:
  void lay_out_page(std::optional<double> unit) {
    const SvgAttributes attribute = attributes_of(document_.root());
    const std::optional<SvgLength> width = page_side(attribute("width")),
                                   height = page_side(attribute("height"));
    const std::optional<ViewBox> view =
        ViewBox::parse(attribute("viewBox"), attribute("preserveAspectRatio"));
    const std::optional<double> own = width && width->unit ? width->unit
                                      : height             ? height->unit
                                                           : std::nullopt;
    settle_unit(own, unit, kPixel, drawing_);
    const double pixel = own ? kPixel : drawing_.unit;

    Point size(width ? width->in_user_units(0) : 0, height ? height->in_user_units(0) : 0);
    if (view && !(width && height))
      size = view->size * (width    ? size.real() / view->size.real()
                           : height ? size.imag() / view->size.imag()
                                    : 1);
    viewport_ = view ? view->size : size;
    if (view) to_page_ = view->fitted_to(size);
    from_page_ = Affine::scale({pixel, -pixel, 1}) * Affine::shift({0, -size.imag(), 0});
    const Affine whole = from_page_ * to_page_;
    if (!is_finite(whole.origin) || !std::isnormal(whole.x.x * whole.y.y))
      throw Flaw("its size and its viewBox differ too much to compute with");
    const auto text = [&](const char* name) { return printable(attribute(name)); };
    drawing_.page = {text("width"),          text("height"),
                     text("viewBox"),        text("preserveAspectRatio"),
                     size * pixel,           {whole.origin.x, whole.origin.y},
                     {whole.x.x, -whole.y.y}};
  }

  void paint(const SvgElement& element, const Affine& placement, const Inherited& outer,
             std::optional<std::size_t> layer, bool is_copy) {
    // Illustrator's layers are the outermost groups that have a name.
    if (!is_copy && !element.name.empty() && (element.is_layer || !layer))
      layer = layer_named(element.name, layer);
    if (element.omitted_as != nullptr) return omissions_.add(element.omitted_as);
    clipped_ += element.clipped ? 1 : 0;
    const Inherited style = element.style.within(outer);
    for (const SvgElement::Member& member : element.members)
      paint(*member.element, placement * member.placement, style, layer, is_copy || element.is_use);
    if (element.wires.empty()) return;
    if (!style.visible.value_or(true) || length(cross(placement.x, placement.y)) == 0)
      return omissions_.add("hidden object");
    add_figure(element, placement, style, layer ? *layer : layer_named("0", {}));
  }

  void add_figure(const SvgElement& element, const Affine& placement, const Inherited& style,
                  std::size_t layer) {
    const auto color_of = [&](Paint paint) -> std::optional<Color> {
      if (paint.kind == Paint::Kind::None) return std::nullopt;
      return paint.kind == Paint::Kind::Own ? paint.color : style.color.value_or(Color());
    };
    const bool can_fill = !element.is_line && !style.clear_fill.value_or(false);
    const std::optional<Color> stroke = color_of(style.stroke.value_or(Paint())),
                               fill = color_of(can_fill ? style.fill.value_or(Paint{Paint::Kind::Own})
                                                        : Paint());
    const double width = style.stroke_width.value_or(1) * std::sqrt(length(cross(placement.x, placement.y)));
    Figure figure{
        element.wires,
        {layer, stroke.value_or(fill.value_or(Color())), stroke && std::isfinite(width) ? width : 0}};
    if (fill) figure.fill = Fill{*fill, style.even_odd.value_or(false), stroke.has_value()};
    try {
      place(figure.wires, placement);
    } catch (const Flaw& flaw) {
      document_.refuse(element.node, flaw);
    }
    unpainted_ += !fill && !stroke ? 1 : 0;
    if (!colored_[layer]) drawing_.layers[layer].color = *figure.pen.color;
    colored_[layer] = true;
    drawing_.figures.push_back(std::move(figure));
  }

  std::size_t layer_named(const std::string& name, std::optional<std::size_t> parent) {
    const auto [entry, is_new] = layers_.try_emplace({parent, name}, layers_.size());
    if (is_new) drawing_.layers.push_back({name, {}, parent}), colored_.push_back(false);
    return entry->second;
  }

  void add_notes() {
    std::vector<std::string>& notes = drawing_.notes;
    omissions_.add_notes(notes);
    if (clipped_ > 0)
      notes.push_back("Ignored the clip path or the mask of " + count_text(clipped_, "element") + ".");
    if (const std::size_t rules = document_.sheet().ignored_rules(); rules > 0)
      notes.push_back("Ignored " + count_text(rules, "style rule") +
                      ". Only selectors of one element's kind, classes and id are read.");
    if (unpainted_ > 0)
      notes.push_back("Read " + count_text(unpainted_, "element") +
                      " with neither fill nor stroke. A viewer does not show those.");
  }

  SvgDocument document_;
  DrawingFile drawing_;
  Point viewport_;
  Affine to_page_, from_page_;  // the page is in pixels, with y down
  std::map<std::pair<std::optional<std::size_t>, std::string>, std::size_t> layers_;
  std::vector<bool> colored_;  // a layer takes the colour of its first figure
  Omissions omissions_;
  std::size_t clipped_ = 0, unpainted_ = 0;
};

}  // namespace

DrawingFile parse_svg(std::string_view bytes, std::optional<double> unit) {
  return SvgPainter(bytes).drawing(unit);
}

}  // namespace occt_ph::detail
