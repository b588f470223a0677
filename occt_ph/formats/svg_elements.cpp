#include <occt_ph/formats/svg_elements.h>

#include <occt_ph/formats/svg_colors.h>
#include <occt_ph/formats/text.h>
#include <occt_ph/nurbs/plane.h>

namespace occt_ph::detail {
namespace {

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

const char* kind_omitted(std::string_view kind) {
  if (kind == "text" || kind == "flowRoot") return Omissions::kText;
  return kind == "image" ? "image" : kind == "foreignObject" ? "other object" : nullptr;
}

bool is_drawn(std::string_view kind) {
  return kind_omitted(kind) != nullptr ||
         is_among(kind, {"path", "g", "rect", "circle", "ellipse", "line", "polyline", "polygon", "use",
                         "svg", "a", "switch"});
}

bool meets_conditions(pugi::xml_node node) {
  const pugi::xml_attribute languages = node.attribute("systemLanguage");
  return node.attribute("requiredExtensions").empty() &&
         (languages.empty() || std::string_view(languages.value()).find("en") != std::string_view::npos);
}

/// Illustrator spells a character that an id cannot hold as _xHH_.
std::string unescaped_id(std::string_view id) {
  std::string name;
  while (!id.empty()) {
    const std::size_t end = starts_with(id, "_x") ? id.substr(0, 7).find('_', 2) : std::string_view::npos;
    const std::optional<unsigned> code =
        end == 4 || end == 6 ? hex_value(id.substr(2, end - 2)) : std::nullopt;
    code ? add_utf8(*code, name) : name.push_back(id.front());
    id.remove_prefix(code ? end + 1 : 1);
  }
  return name;
}

std::string group_name(const SvgAttributes& attribute) {
  for (const char* label : {"inkscape:label", "data-name", "serif:id"})
    if (!attribute(label).empty()) return printable(attribute(label));
  return printable(unescaped_id(attribute("id")));
}

/// From two attributes, or else `otherwise`.
Point lengths_of(pugi::xml_node node, const char* x, const char* y, Point viewport, Point otherwise = {}) {
  const auto one = [&](const char* name, double side, double missing) {
    const std::optional<SvgLength> found = SvgLength::parse(node.attribute(name).value());
    return found ? found->in_user_units(side) : missing;
  };
  return {one(x, viewport.real(), otherwise.real()), one(y, viewport.imag(), otherwise.imag())};
}

Point transform_origin(std::string_view text, Point viewport) {
  const std::size_t blank = std::min(text.find(' '), text.size());
  std::string_view x = text.substr(0, blank), y = without_blanks(text.substr(blank));
  y = y.substr(0, y.find(' '));
  if (is_among(x, {"top", "bottom"}) || is_among(y, {"left", "right"})) std::swap(x, y);
  const auto along = [](std::string_view word, double side) {
    if (is_among(word, {"left", "top"})) return 0.0;
    if (is_among(word, {"right", "bottom"})) return side;
    const std::optional<SvgLength> found = word == "center" ? std::nullopt : SvgLength::parse(word);
    return found ? found->in_user_units(side) : side / 2;
  };
  return {along(x, viewport.real()), along(y, viewport.imag())};
}

Affine transform_of(const Declarations& declared, Point viewport) {
  if (is_among(declared[Property::Transform], {"", "none"})) return {};
  if (!is_among(declared[Property::TransformBox], {"", "view-box"}))
    throw Flaw(
        "its transform is about its own box, which is not supported. Save the drawing as plain SVG 1.1");
  const std::string_view about = declared[Property::TransformOrigin];
  const Vec3 origin = about.empty() ? Vec3() : in_xy(transform_origin(about, viewport));
  return Affine::shift(origin) * parse_transform(declared[Property::Transform]) * Affine::shift(-origin);
}

/// With the size of its viewport, if it has one.
Affine placement_of(const SvgElement& element, Point size) {
  if (!element.viewport) return element.transform;
  if (size.real() < 0 || size.imag() < 0) throw Flaw("the width or the height of a viewport is negative");
  const std::optional<ViewBox>& view = element.viewport->view;
  return element.transform * Affine::shift(in_xy(element.viewport->corner)) *
         (view ? view->fitted_to(size) : Affine());
}

Point viewport_size(const SvgElement& element) { return element.viewport ? element.viewport->size : Point(); }

}  // namespace

Inherited Inherited::within(const Inherited& outer) const {
  const auto either = [](const auto& own, const auto& other) { return own ? own : other; };
  return {either(fill, outer.fill),
          either(stroke, outer.stroke),
          either(color, outer.color),
          either(stroke_width, outer.stroke_width),
          either(even_odd, outer.even_odd),
          either(visible, outer.visible),
          either(clear_fill, outer.clear_fill)};
}

const SvgElement& SvgElements::read(pugi::xml_node node, Point viewport, int depth) {
  const auto [entry, is_new] = known_.try_emplace(node.internal_object());
  SvgElement& element = entry->second;
  try {
    if (!is_new && !element.finished) throw Flaw("it uses itself");
    Bulk::check_depth(depth);
    element.node = node;
    if (is_new) describe(element, viewport, depth);
  } catch (const Flaw& flaw) {
    document_.refuse(node, flaw);
  }
  element.finished = true;
  return element;
}

void SvgElements::describe(SvgElement& element, Point viewport, int depth) {
  const std::string_view kind = document_.kind_of(element.node);
  const SvgAttributes attribute = attributes_of(element.node);
  const Declarations declared = document_.sheet().of(kind, attribute);
  if (kind == "g") element.name = group_name(attribute);
  element.is_layer = attribute("inkscape:groupmode") == "layer";
  const bool hidden = kind != "symbol" && folded(declared[Property::Display]) == "none";
  element.omitted_as = hidden ? "hidden object" : kind_omitted(kind);
  if (element.omitted_as != nullptr) return;

  element.style = inherited_of(declared, viewport);
  element.transform = transform_of(declared, viewport);
  element.clipped = !is_among(declared[Property::ClipPath], {"", "none"}) ||
                    !is_among(declared[Property::Mask], {"", "none"});
  if (depth > 0 && (kind == "svg" || kind == "symbol")) {
    element.viewport = {lengths_of(element.node, "x", "y", viewport),
                        lengths_of(element.node, "width", "height", viewport, viewport),
                        ViewBox::parse(attribute("viewBox"), attribute("preserveAspectRatio"))};
    viewport = element.viewport->view ? element.viewport->view->size : element.viewport->size;
  }
  if (std::optional<std::vector<Wire>> wires = element_wires(kind, attribute, viewport)) {
    element.wires = std::move(*wires);
    element.bulk = Bulk::of(element.wires);
    element.is_line = kind == "line";
  } else if (kind == "use") {
    add_used(element, viewport, depth);
  } else {
    add_children(element, viewport, depth);
  }
}

void SvgElements::add_children(SvgElement& element, Point viewport, int depth) {
  const bool takes_first = document_.kind_of(element.node) == "switch";
  for (const pugi::xml_node node : element.node.children()) {
    if (!is_drawn(document_.kind_of(node)) || !meets_conditions(node)) continue;
    const SvgElement& child = read(node, viewport, depth + 1);
    element.members.push_back({&child, placement_of(child, viewport_size(child))});
    element.bulk.add(child.bulk);
    if (takes_first) break;
  }
}

void SvgElements::add_used(SvgElement& element, Point viewport, int depth) {
  const std::string_view reference = reference_of(element.node);
  if (reference.empty()) return;
  if (reference.front() != '#')
    throw Flaw("it refers to " + in_quotes(reference) + ", and nothing outside the file is opened");
  const pugi::xml_node node = document_.with_id(reference.substr(1));
  if (node.empty()) throw Flaw("no element has the id " + in_quotes(reference.substr(1)));
  if (!is_drawn(document_.kind_of(node)) && document_.kind_of(node) != "symbol") return;
  const SvgElement& used = read(node, viewport, depth + 1);
  const Point size = lengths_of(element.node, "width", "height", viewport, viewport_size(used));
  element.is_use = true;
  element.members.push_back(
      {&used, Affine::shift(in_xy(lengths_of(element.node, "x", "y", viewport))) * placement_of(used, size)});
  element.bulk.add_copies(used.bulk, 1);
}

// As in CSS, a value that cannot be read is as none.
Inherited SvgElements::inherited_of(const Declarations& declared, Point viewport) {
  Inherited style;
  style.fill = paint_of(declared[Property::Fill]);
  style.stroke = paint_of(declared[Property::Stroke]);
  if (!declared[Property::Color].empty()) style.color = parse_color(folded(declared[Property::Color]));
  const std::string rule = folded(declared[Property::FillRule]),
                    shown = folded(declared[Property::Visibility]);
  if (is_among(rule, {"evenodd", "nonzero"})) style.even_odd = rule == "evenodd";
  if (is_among(shown, {"visible", "hidden", "collapse"})) style.visible = shown == "visible";
  if (std::string_view text = declared[Property::FillOpacity];
      const std::optional<double> opacity = take_number(text))
    style.clear_fill = *opacity <= 0;
  try {
    if (const std::optional<SvgLength> width = SvgLength::parse(declared[Property::StrokeWidth]))
      style.stroke_width = std::abs(width->in_user_units(mean_side(viewport)));
  } catch (const Flaw&) {
    style.stroke_width.reset();
  }
  return style;
}

std::optional<Paint> SvgElements::paint_of(std::string_view text) {
  if (text.empty()) return std::nullopt;
  const std::string word = folded(text);
  if (word == "none" || (!starts_with(word, "url(") && is_transparent(word))) return Paint();
  if (word == "currentcolor") return Paint{Paint::Kind::Current};
  if (starts_with(word, "url(")) {
    constexpr int kMaxGradientLinks = 8;
    const std::string_view id = text.substr(text.find('#') + 1);
    return Paint{Paint::Kind::Own,
                 first_stop(document_.with_id(id.substr(0, id.find_first_of("'\")"))), kMaxGradientLinks)};
  }
  const std::optional<Color> color = parse_color(word);
  return color ? std::optional(Paint{Paint::Kind::Own, *color}) : std::nullopt;
}

// Inkscape's swatches are gradients of one stop.
Color SvgElements::first_stop(pugi::xml_node gradient, int links) {
  const auto [entry, is_new] = stops_.try_emplace(gradient.internal_object());
  Color& color = entry->second;
  if (!is_new) return color;
  const pugi::xml_node stop =
      gradient.find_child([&](pugi::xml_node child) { return document_.kind_of(child) == "stop"; });
  if (!stop.empty())
    color = parse_color(folded(document_.sheet().of("stop", attributes_of(stop))[Property::StopColor]))
                .value_or(Color());
  else if (const std::string_view link = reference_of(gradient); links > 0 && starts_with(link, "#"))
    color = first_stop(document_.with_id(link.substr(1)), links - 1);
  return color;
}

}  // namespace occt_ph::detail
