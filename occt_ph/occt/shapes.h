// Translation between OCCT's topology and our shapes.
#pragma once

#include <occt_ph/geometry/error.h>
#include <occt_ph/geometry/shape.h>

class TopoDS_Shape;

namespace occt_ph {

/// The planar faces, the wires outside faces and the edges outside wires, with their placements applied. All
/// curves carry over exactly, except that a Geom_OffsetCurve is followed closely enough for a job of this
/// tolerance. Throws Error on solids and on faces that are not planar.
Shape from_occt(const TopoDS_Shape& shape, double tolerance = 1e-3);

/// The one face or wire of a result, or else a compound of them, which may be empty.
TopoDS_Shape to_occt(const Shape& shape);

}  // namespace occt_ph
