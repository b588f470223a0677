// Copying a DXF file's blocks to their places.
#include <occt_ph/formats/drawing_reading.h>
#include <occt_ph/formats/dxf_contents.h>
#include <occt_ph/formats/text.h>
#include <occt_ph/support/wording.h>

namespace occt_ph::detail {
namespace {

class BlockCopier {
 public:
  BlockCopier(DxfContents contents, const DxfRecords& records)
      : contents_(std::move(contents)),
        records_(records),
        bulks_(contents_.blocks.size()),
        entered_(contents_.blocks.size()) {}

  DrawingFile drawing(std::optional<double> unit) {
    settle_unit(contents_.unit, unit, 1, drawing_);
    bulk_of(contents_.model, 0);
    drawing_.figures.reserve(contents_.model.entities.size());
    copy(contents_.model, Affine::scale({drawing_.unit, drawing_.unit, drawing_.unit}), {});
    for (DxfLayer& layer : contents_.layers) drawing_.layers.push_back(std::move(layer.layer));
    omissions_.add_notes(drawing_.notes);
    if (wide_ > 0)
      drawing_.notes.push_back("Took the centre line of " + count_text(wide_, "polyline") + " with a width.");
    return std::move(drawing_);
  }

 private:
  template <class Work>
  void at(const DxfEntity& entity, Work work) const {
    try {
      work();
    } catch (const Flaw& flaw) {
      refuse_drawing(records_.place_text(entity.place) +
                         (entity.insert ? ", in an insert of the block " +
                                              in_quotes(contents_.blocks[entity.insert->block].name)
                                        : ""),
                     flaw);
    }
  }

  Bulk bulk_of(const DxfBlock& block, int depth) {
    Bulk bulk{1};
    for (const DxfEntity& entity : block.entities)
      at(entity, [&] {
        bulk.add(Bulk::of(entity.wires));
        // A frozen layer is how one sets aside a block that is too much.
        if (!entity.insert || (entity.pen.layer != 0 && contents_.layers[entity.pen.layer].frozen)) return;
        const std::size_t index = entity.insert->block;
        if (!contents_.blocks[index].defined) throw Flaw("the file has no such block");
        if (!bulks_[index]) {
          if (entered_[index]) throw Flaw("the block holds itself");
          Bulk::check_depth(depth + 1);
          entered_[index] = true;
          bulks_[index] = bulk_of(contents_.blocks[index], depth + 1);
        }
        bulk.add_copies(*bulks_[index], 1.0 * entity.insert->columns * entity.insert->rows);
      });
    return bulk;
  }

  /// `outer` is the pen of the insert.
  void copy(DxfBlock& block, const Affine& placement, const Pen& outer) {
    for (DxfEntity& entity : block.entities) {
      Pen pen = entity.pen;
      if (pen.layer == 0) pen.layer = outer.layer;
      if (entity.color_by_block) pen.color = outer.color;
      const DxfLayer& layer = contents_.layers[pen.layer];
      // Freezing an insert's layer hides all of it, but switching that off hides only what is on it.
      if (layer.frozen || (layer.off && !entity.insert)) {
        omissions_.add("hidden object");
      } else if (entity.omitted_as != nullptr) {
        omissions_.add(entity.omitted_as);
      } else if (entity.insert) {
        pen.color = pen.color.value_or(layer.layer.color);
        insert(*entity.insert, placement, pen);
      } else if (!entity.wires.empty()) {
        Figure& figure = drawing_.figures.emplace_back(Figure{{}, pen});
        figure.wires = &block == &contents_.model ? std::move(entity.wires) : std::vector(entity.wires);
        at(entity, [&] { place(figure.wires, placement); });
        wide_ += entity.wide ? 1 : 0;
      }
    }
  }

  void insert(const DxfInsert& insert, const Affine& placement, const Pen& pen) {
    DxfBlock& block = contents_.blocks[insert.block];
    if (block.external) omissions_.add("external reference");
    const Affine inner = Affine::scale(insert.scale) * Affine::shift(-block.base);
    for (int row = 0; row < insert.rows; ++row)
      for (int column = 0; column < insert.columns; ++column)
        copy(block,
             placement * insert.frame *
                 Affine::shift({column * insert.spacing.x, row * insert.spacing.y, 0}) * inner,
             pen);
  }

  DxfContents contents_;
  const DxfRecords& records_;
  std::vector<std::optional<Bulk>> bulks_;
  std::vector<bool> entered_;
  DrawingFile drawing_;
  Omissions omissions_;
  std::size_t wide_ = 0;
};

}  // namespace

DrawingFile parse_dxf(std::string_view bytes, std::optional<double> unit) {
  if (starts_with(bytes, "AC10")) refuse_drawing("line 1", Flaw("it is a DWG file. Save it as DXF"));
  DxfRecords records(bytes);
  try {
    return BlockCopier(read_contents(records), records).drawing(unit);
  } catch (const DxfFlaw& flaw) {
    refuse_drawing(records.place_text(flaw.place), Flaw(flaw.reason));
  }
}

}  // namespace occt_ph::detail
