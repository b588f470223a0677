// Internal. What an SVG's elements say, each read once however often it is used.
#pragma once

#include <occt_ph/formats/svg_document.h>
#include <occt_ph/formats/svg_values.h>

namespace occt_ph::detail {

struct Paint {
  enum class Kind { None, Own, Current };
  Kind kind = Kind::None;
  Color color = {};
};

/// The properties that an element sets, of those that its members inherit.
struct Inherited {
  std::optional<Paint> fill, stroke;
  std::optional<Color> color;
  std::optional<double> stroke_width;
  std::optional<bool> even_odd, visible, clear_fill;

  Inherited within(const Inherited& outer) const;
};

/// What an svg or a symbol says of its frame.
struct SvgViewport {
  Point corner, size;
  std::optional<ViewBox> view;
};

struct SvgElement {
  struct Member {
    const SvgElement* element;
    Affine placement;
  };

  pugi::xml_node node;
  Inherited style;
  Affine transform;
  std::optional<SvgViewport> viewport;
  std::vector<Wire> wires;
  std::vector<Member> members;
  const char* omitted_as = nullptr;  ///< What it is, if it is no outline.
  std::string name;                  ///< Of a group that could be a layer.
  bool is_layer = false, is_use = false, is_line = false, clipped = false;
  Bulk bulk{1};
  bool finished = false;
};

class SvgElements {
 public:
  explicit SvgElements(SvgDocument& document) : document_(document) {}

  /// With all that it draws. `viewport` is the size of which its lengths may be shares. Throws Error.
  const SvgElement& read(pugi::xml_node node, Point viewport, int depth = 0);

 private:
  void describe(SvgElement& element, Point viewport, int depth);
  void add_children(SvgElement& element, Point viewport, int depth);
  void add_used(SvgElement& element, Point viewport, int depth);
  Inherited inherited_of(const Declarations& declared, Point viewport);
  std::optional<Paint> paint_of(std::string_view text);
  Color first_stop(pugi::xml_node gradient, int links);

  SvgDocument& document_;
  std::unordered_map<const void*, SvgElement> known_;
  std::unordered_map<const void*, Color> stops_;
};

}  // namespace occt_ph::detail
