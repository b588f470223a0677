#include <occt_ph/formats/drawing_writers.h>

#include <occt_ph/formats/figures.h>
#include <occt_ph/formats/svg_colors.h>
#include <occt_ph/formats/text.h>
#include <occt_ph/nurbs/edges.h>

#include <pugixml.hpp>

#include <sstream>

namespace occt_ph::detail {
namespace {

/// In mm.
constexpr double kUsualStroke = 0.1, kPageMargin = 2;

/// In whole mm, and with the drawing's own x and y as the file's x and -y.
Page page_around(const Box& box) {
  const Point corner(std::round(box.x0) - kPageMargin, std::round(box.y1) + kPageMargin);
  const Point size(std::round(box.x1) + kPageMargin - corner.real(),
                   corner.imag() - std::round(box.y0) + kPageMargin);
  const std::string width = decimal_text(size.real(), 1), height = decimal_text(size.imag(), 1);
  return {width + "mm",
          height + "mm",
          decimal_text(corner.real(), 1) + " " + decimal_text(-corner.imag(), 1) + " " + width + " " + height,
          "",
          size,
          {},
          {1, 1}};
}

class SvgWriter {
 public:
  SvgWriter(const DrawingFile& drawing, Page page, double step)
      : drawing_(drawing),
        page_(std::move(page)),
        decimals_(decimals_for(std::max(page_.scale.real(), page_.scale.imag()), step)),
        root_(xml_.append_child("svg")) {}

  std::string text() {
    set(root_, "xmlns", "http://www.w3.org/2000/svg");
    set(root_, "xmlns:inkscape", "http://www.inkscape.org/namespaces/inkscape");
    set(root_, "width", page_.width), set(root_, "height", page_.height),
        set(root_, "viewBox", page_.view_box);
    set(root_, "preserveAspectRatio", page_.aspect_ratio);
    const std::vector<pugi::xml_node> groups = add_groups();
    for (const Figure& figure : drawing_.figures)
      if (!figure.wires.empty()) add_figure(figure, groups[figure.pen.layer]);
    std::ostringstream text;
    text << R"(<?xml version="1.0" encoding="UTF-8"?>)" << '\n';
    xml_.save(text, "  ", pugi::format_indent | pugi::format_no_declaration, pugi::encoding_utf8);
    return text.str();
  }

 private:
  static void set(pugi::xml_node element, const char* name, const std::string& value) {
    if (!value.empty()) element.append_attribute(name) = value.c_str();
  }

  std::vector<pugi::xml_node> add_groups() {
    std::vector<std::size_t> edges = edges_by_layer(drawing_);
    const auto parent_of = [&](std::size_t i) { return std::min(drawing_.layers[i].parent.value_or(i), i); };
    for (std::size_t i = edges.size(); i-- > 0;) edges[parent_of(i)] |= edges[i];
    std::vector<pugi::xml_node> groups(edges.size(), root_);
    for (std::size_t i = 0; i < edges.size(); ++i) {
      if (edges[i] == 0) continue;
      groups[i] = groups[parent_of(i)].append_child("g");
      set(groups[i], "id", "layer" + std::to_string(i + 1));
      set(groups[i], "inkscape:groupmode", "layer");
      set(groups[i], "inkscape:label", printable(drawing_.layers[i].name));
    }
    return groups;
  }

  void add_figure(const Figure& figure, pugi::xml_node group) const {
    const Arc* circle = figure.wires.size() == 1 ? as_circle(figure.wires.front()) : nullptr;
    const bool is_round = circle != nullptr && page_.scale.real() == page_.scale.imag();
    const pugi::xml_node element = group.append_child(is_round ? "circle" : "path");
    set(element, "fill", figure.fill ? color_text(figure.fill->color) : "none");
    if (figure.fill && figure.fill->even_odd) set(element, "fill-rule", "evenodd");
    if (!figure.fill || figure.fill->stroked) {
      const double width = figure.pen.width > 0 ? figure.pen.width : kUsualStroke;
      set(element, "stroke", color_text(color_of(figure.pen, drawing_)));
      set(element, "stroke-width", number(width / std::sqrt(page_.scale.real() * page_.scale.imag())));
    }
    if (is_round) {
      set(element, "cx", x_of(circle->center)), set(element, "cy", y_of(circle->center));
      return set(element, "r", number(length(circle->start - circle->center) / page_.scale.real()));
    }
    std::string data;
    for (const Wire& wire : figure.wires) add_wire(wire, data);
    set(element, "d", data.substr(1));
  }

  void add_wire(const Wire& wire, std::string& data) const {
    const std::string start = pair_of(start_point(wire.edges.front()));
    data += " M" + start;
    for (const Edge& edge : wire.edges) {
      const bool closes = wire.closed && &edge == &wire.edges.back();
      if (const auto* line = std::get_if<Line>(&edge)) {
        if (!closes) data += " L" + pair_of(line->end);
        continue;
      }
      std::holds_alternative<Arc>(edge) ? add_arc(std::get<Arc>(edge), data)
                                        : add_spans(std::get<Nurbs>(edge), data);
      // The two ends may round apart, which would leave a tiny line to close the path.
      if (closes) data.replace(data.rfind(' ', data.rfind(' ') - 1), std::string::npos, start);
    }
    if (wire.closed) data += " Z";
  }

  // An arc is given by its ends and its radius. Near a half turn those say little of its centre.
  void add_arc(const Arc& arc, std::string& data) const {
    const double radius = length(arc.start - arc.center);
    const std::string head = " A " + number(radius / page_.scale.real()) + " " +
                             number(radius / page_.scale.imag()) + (arc.axis.z > 0 ? " 0 0 0" : " 0 0 1");
    for (int i = 1, parts = parts_of(arc, kPi / 2); i <= parts; ++i)
      data += head + pair_of(point_on(arc, arc.angle * i / parts));
  }

  void add_spans(const Nurbs& curve, std::string& data) const {
    for (const BezierSpan& span : bezier_spans(curve)) {
      data += curve.degree == 1 ? " L" : curve.degree == 2 ? " Q" : " C";
      for (int k = 1; k <= curve.degree; ++k) data += pair_of(span.poles[k]);
    }
  }

  std::string number(double value) const { return decimal_text(value, decimals_); }
  std::string x_of(Vec3 p) const { return number((p.x - page_.origin.real()) / page_.scale.real()); }
  std::string y_of(Vec3 p) const { return number((page_.origin.imag() - p.y) / page_.scale.imag()); }
  std::string pair_of(Vec3 p) const { return " " + x_of(p) + " " + y_of(p); }

  const DrawingFile& drawing_;
  Page page_;
  int decimals_;
  pugi::xml_document xml_;
  pugi::xml_node root_;
};

}  // namespace

std::string svg_text(const DrawingFile& drawing, double step, std::vector<std::string>& notes) {
  const Box box = drawing.figures.empty() ? Box::around({}) : box_around(drawing.figures);
  if (const std::optional<Page>& page = drawing.page;
      page && page->size.real() * page->size.imag() > 0 &&
      !Box{0, 0, page->size.real(), page->size.imag()}.grown(kUsualStroke / 10).holds(box))
    notes.emplace_back(
        "The drawing reaches past its page. It is all in the file, but a viewer may cut it off.");
  return SvgWriter(drawing, drawing.page ? *drawing.page : page_around(box), step).text();
}

}  // namespace occt_ph::detail
