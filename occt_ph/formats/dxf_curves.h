// Internal. The geometry of DXF's entities, in the coordinates of their block.
#pragma once

#include <occt_ph/formats/affine.h>
#include <occt_ph/formats/dxf_tags.h>

namespace occt_ph::detail {

/// From an entity's object coordinates, which its extrusion defines.
Affine object_frame(const DxfRecord& entity);

/// Nothing for a kind of entity that is no curve, and for POLYLINE. Throws Flaw if it is malformed.
std::optional<std::vector<Wire>> entity_wires(const DxfRecord& entity);

/// A POLYLINE, whose vertices are records of their own.
class DxfPolyline {
 public:
  explicit DxfPolyline(const DxfRecord& head);

  bool is_mesh() const;
  void add(const DxfRecord& vertex);
  std::vector<Wire> wires() const;

 private:
  int flags_;
  Affine frame_;
  std::vector<Vec3> points_;
  std::vector<double> bulges_;
};

}  // namespace occt_ph::detail
