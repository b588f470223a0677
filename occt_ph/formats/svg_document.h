// Internal. The XML of an SVG file. Nothing outside its bytes is ever opened.
#pragma once

#include <occt_ph/formats/drawing_reading.h>
#include <occt_ph/formats/svg_style.h>

#include <pugixml.hpp>

namespace occt_ph::detail {

class SvgDocument {
 public:
  /// Throws Error unless the bytes are XML with an svg element at the root.
  explicit SvgDocument(std::string_view bytes);

  pugi::xml_node root() const { return xml_.document_element(); }
  StyleSheet& sheet() { return sheet_; }

  /// Its name without a prefix; empty if it is no element of SVG's.
  std::string_view kind_of(pugi::xml_node node) const;

  /// Empty if there is none.
  pugi::xml_node with_id(std::string_view id) const;

  [[noreturn]] void refuse(pugi::xml_node element, const Flaw& flaw) const;

 private:
  void decode(std::string_view bytes);
  void read_entities(std::string_view doctype);
  std::optional<std::string> with_entities(std::string_view text);
  void index(pugi::xml_node node);
  std::string line_text(std::ptrdiff_t offset) const;

  std::string text_, prefix_ = "svg:";
  pugi::xml_document xml_;
  std::unordered_map<std::string_view, std::optional<std::string_view>> entities_;  // none if not plain text
  std::size_t expanded_ = 0;
  std::unordered_map<std::string_view, pugi::xml_node> ids_;
  StyleSheet sheet_;
};

SvgAttributes attributes_of(pugi::xml_node element);

/// Its href, with any prefix.
std::string_view reference_of(pugi::xml_node element);

}  // namespace occt_ph::detail
