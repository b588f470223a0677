#include <occt_ph/formats/dxf_contents.h>

#include <occt_ph/formats/drawing_reading.h>
#include <occt_ph/formats/dxf_colors.h>
#include <occt_ph/formats/dxf_curves.h>
#include <occt_ph/formats/text.h>
#include <occt_ph/formats/units.h>

#include <unordered_map>

namespace occt_ph::detail {
namespace {

constexpr int kByBlock = 0, kByLayer = 256, kFrozenLayer = 1, kExternalBlock = 4;

const char* kind_left_out(const std::string& type) {
  for (const char* text : {"text", "mtext", "attrib", "attdef", "rtext", "arcalignedtext"})
    if (type == text) return Omissions::kText;
  for (const char* part : {"dimension", "leader", "tolerance"})
    if (type.find(part) != std::string::npos) return "dimension";
  if (type == "hatch" || type == "solid" || type == "trace") return "hatch";
  if (type == "image" || type == "wipeout" || type == "ole2frame") return "image";
  return type == "point" ? "point" : "other object";
}

std::optional<Color> own_color(const DxfRecord& record) {
  const long index = std::abs(static_cast<long>(record.integer(62, kByLayer)));
  std::optional<Color> color;
  if (index > kByBlock && index < kByLayer) color = indexed_color(static_cast<int>(index));
  if (const DxfTag* exact = record.find(420))
    color = Color{static_cast<std::uint32_t>(exact->integer()) & 0xFFFFFF, color ? color->index : 0};
  return color;
}

bool has_width(const DxfRecord& polyline) {
  return std::any_of(polyline.tags.begin(), polyline.tags.end(), [](const DxfTag& tag) {
    return (tag.code == 40 || tag.code == 41 || tag.code == 43) && tag.number() > 0;
  });
}

/// Takes \U+XXXX, or the older \M+NXXXX whose N is one of five East Asian code pages.
bool take_escape(std::string_view& text, std::string& out) {
  constexpr std::array kPages{"CP932", "CP950", "CP949", "CP1361", "CP936"};
  const bool paged = starts_with(text, "\\M+") && text.size() >= 8 && text[3] >= '1' && text[3] <= '5';
  if (!paged && !(starts_with(text, "\\U+") && text.size() >= 7)) return false;
  const std::optional<unsigned> code = hex_value(text.substr(paged ? 4 : 3, 4));
  if (!code) return false;
  if (paged)
    out +=
        to_utf8(std::string{static_cast<char>(*code >> 8), static_cast<char>(*code)}, kPages[text[3] - '1'])
            .value_or("?");
  else
    add_utf8(*code, out);
  text.remove_prefix(paged ? 8 : 7);
  return true;
}

/// Numbers the names of layers or blocks, whose case does not matter.
class NameIndex {
 public:
  /// A new name is also returned, as text.
  std::pair<std::size_t, std::optional<std::string>> find(std::string_view raw,
                                                          const std::string& code_page) {
    if (const auto known = as_written_.find(raw); known != as_written_.end()) return {known->second, {}};
    // Exporters write UTF-8 whatever they declare, and text in a code page is hardly ever valid as that.
    const std::string decoded =
        is_utf8(raw) ? std::string(raw) : to_utf8(raw, code_page).value_or(std::string(raw));
    std::string name;
    for (std::string_view rest = decoded; !rest.empty();)
      if (!take_escape(rest, name)) name += rest.front(), rest.remove_prefix(1);
    name = printable(name);
    const auto [entry, added] = by_name_.emplace(folded(name), by_name_.size());
    as_written_.emplace(raw, entry->second);
    return {entry->second, added ? std::optional(name) : std::nullopt};
  }

 private:
  std::unordered_map<std::string_view, std::size_t> as_written_;
  std::unordered_map<std::string, std::size_t> by_name_;
};

class ContentsReader {
 public:
  explicit ContentsReader(DxfRecords& records) : records_(records) { layer_named("0"); }

  DxfContents read() {
    bool complete = false;
    for (DxfRecord record; records_.next(record);) {
      try {
        add(record);
      } catch (const Flaw& flaw) {
        throw DxfFlaw(record.place, "the " + record.type + " is not sound: " + flaw.what());
      }
      // Some exporters leave out the mark at the end.
      complete = record.is("eof") || (record.is("endsec") && has_entities_);
    }
    if (!complete) throw DxfFlaw(records_.place(), "the file is cut off");
    end_polyline();
    return std::move(contents_);
  }

 private:
  void add(const DxfRecord& record) {
    if (polyline_ && record.is("vertex")) return polyline_->add(record);
    end_polyline();
    if (record.is("section")) {
      section_ = folded(record.text(2));
      has_entities_ = has_entities_ || section_ == "entities";
      owner_ = section_ == "entities" ? &contents_.model : nullptr;
      if (section_ == "header") read_header(record);
    } else if (record.is("endsec") || record.is("eof")) {
      section_.clear();
      owner_ = &contents_.model;
    } else if (record.is("layer")) {
      read_layer(record);
    } else if (record.is("block")) {
      begin_block(record);
    } else if (record.is("endblk")) {
      owner_ = section_ == "blocks" ? nullptr : &contents_.model;
    } else if (owner_ != nullptr) {
      read_entity(record);
    }
  }

  void read_header(const DxfRecord& header) {
    for (std::size_t i = 0; i + 1 < header.tags.size(); ++i) {
      const std::string name = header.tags[i].code == 9 ? folded(header.tags[i].text) : "";
      if (name == "$insunits") read_unit(header.tags[i + 1]);
      if (name != "$dwgcodepage") continue;
      const std::string page = folded(header.tags[i + 1].text);
      const std::string number = page.substr(page.find_last_not_of("0123456789") + 1);
      if (!number.empty()) code_page_ = (starts_with(page, "iso") ? "ISO-8859-" : "CP") + number;
    }
  }

  void read_unit(const DxfTag& tag) {
    const int code = tag.integer();
    if (code == 0) return;
    for (const LengthUnit& unit : kLengthUnits)
      if (unit.dxf_code == code) contents_.unit = unit.mm;
    if (!contents_.unit)
      throw DxfFlaw(tag.place, "the unit " + std::to_string(code) + " of $INSUNITS is not one for drawings");
  }

  void read_layer(const DxfRecord& record) {
    if (record.text(2).empty()) return;
    DxfLayer& layer = contents_.layers[layer_named(record.text(2))];
    layer.layer.color = own_color(record).value_or(layer.layer.color);
    layer.off = record.integer(62) < 0;
    layer.frozen = (record.integer(70) & kFrozenLayer) != 0;
  }

  void begin_block(const DxfRecord& record) {
    const std::string_view name = record.text(2, record.text(3));
    const std::string key = folded(name);
    owner_ = &contents_.blocks[block_named(name)];
    *owner_ = {owner_->name, true, (record.integer(70) & kExternalBlock) != 0, record.point(10), {}};
    if (key == "*model_space" || key == "$model_space") owner_ = &contents_.model;
    if (starts_with(key, "*paper_space") || key == "$paper_space") owner_ = nullptr;
  }

  void read_entity(const DxfRecord& record) {
    const bool in_model = owner_ == &contents_.model;
    if (record.is("seqend") || record.is("viewport") || (record.is("attdef") && !in_model)) return;
    DxfEntity& entity = owner_->entities.emplace_back();
    entity.place = record.place;
    entity.pen = {layer_named(record.text(8, "0")), own_color(record),
                  std::max(record.integer(370), 0) / 100.0};
    entity.color_by_block = !entity.pen.color && record.integer(62, kByLayer) == kByBlock;
    if (record.is("polyline")) polyline_.emplace(record);
    if (in_model && record.integer(67) != 0) {
      entity.omitted_as = "paper space object";
    } else if (record.integer(60) != 0) {
      entity.omitted_as = "hidden object";
    } else if (record.is("insert")) {
      entity.insert = insert_of(record);
    } else if (polyline_) {
      entity.omitted_as = polyline_->is_mesh() ? "mesh" : nullptr;
      entity.wide = has_width(record);
    } else if (std::optional<std::vector<Wire>> wires = entity_wires(record)) {
      entity.wires = std::move(*wires);
      entity.wide = record.is("lwpolyline") && has_width(record);
    } else {
      entity.omitted_as = kind_left_out(record.type);
    }
  }

  void end_polyline() {
    if (polyline_) owner_->entities.back().wires = polyline_->wires();
    polyline_.reset();
  }

  std::unique_ptr<DxfInsert> insert_of(const DxfRecord& record) {
    const auto scale = [&](int code) { return record.number(code) != 0 ? record.number(code) : 1; };
    // Copies that are no distance apart are one.
    const auto count = [&](int code, double spacing) {
      return spacing != 0 ? std::max(record.integer(code), 1) : 1;
    };
    const Vec3 spacing{record.number(44), record.number(45), 0};
    return std::make_unique<DxfInsert>(
        DxfInsert{block_named(record.text(2)),
                  object_frame(record) * Affine::shift(record.point(10)) * Affine::turn(record.number(50)),
                  {scale(41), scale(42), scale(43)},
                  spacing,
                  count(70, spacing.x),
                  count(71, spacing.y)});
  }

  std::size_t layer_named(std::string_view raw) {
    const auto [index, added] = layer_names_.find(raw, code_page_);
    if (added) contents_.layers.push_back({{*added, indexed_color(kForegroundIndex)}});
    return index;
  }

  std::size_t block_named(std::string_view raw) {
    const auto [index, added] = block_names_.find(raw, code_page_);
    if (added) contents_.blocks.emplace_back().name = *added;
    return index;
  }

  DxfRecords& records_;
  DxfContents contents_;
  NameIndex layer_names_, block_names_;
  std::string section_, code_page_ = "CP1252";
  bool has_entities_ = false;
  DxfBlock* owner_ = &contents_.model;  // none where records are no entities of the drawing
  std::optional<DxfPolyline> polyline_;
};

}  // namespace

DxfContents read_contents(DxfRecords& records) { return ContentsReader(records).read(); }

}  // namespace occt_ph::detail
