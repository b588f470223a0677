// Internal. What a DXF file holds, before its blocks are copied to their places.
#pragma once

#include <occt_ph/formats/affine.h>
#include <occt_ph/formats/dxf_tags.h>
#include <occt_ph/geometry/drawing_file.h>

#include <deque>
#include <memory>

namespace occt_ph::detail {

struct DxfLayer {
  Layer layer;
  bool off = false, frozen = false;
};

struct DxfInsert {
  std::size_t block = 0;
  Affine frame;  ///< Of the rows and columns: x runs along a row.
  Vec3 scale, spacing;
  int columns = 1, rows = 1;
};

struct DxfEntity {
  std::size_t place = 0;
  Pen pen;
  bool color_by_block = false;
  const char* omitted_as = nullptr;  ///< What it is, if it is no outline.
  bool wide = false;
  std::vector<Wire> wires;
  std::unique_ptr<DxfInsert> insert;
};

struct DxfBlock {
  std::string name;
  bool defined = false, external = false;
  Vec3 base;
  std::deque<DxfEntity> entities;
};

struct DxfContents {
  std::optional<double> unit;
  std::vector<DxfLayer> layers;  ///< The first is "0".
  std::deque<DxfBlock> blocks;
  DxfBlock model;
};

/// Throws DxfFlaw.
DxfContents read_contents(DxfRecords& records);

}  // namespace occt_ph::detail
