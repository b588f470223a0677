// The offset of OCCT shapes. docs/offset.md says what each option does.
#pragma once

#include <occt_ph/offset/offset.h>

#include <TopoDS_Shape.hxx>

namespace occt_ph {

/// Faces give faces, and wires and loose edges give wires: the one face or wire, or else a compound, which is
/// empty if nothing is left. The result is within the tolerance, or Error says why not.
TopoDS_Shape offset(const TopoDS_Shape& source, double distance, const OffsetOptions& options = {});

struct OcctOffsetResult {
  TopoDS_Shape shape;
  TopoDS_Shape base;  ///< Null without `keep_base`.
  OffsetReport report;
};

OcctOffsetResult offset_with_report(const TopoDS_Shape& source, double distance,
                                    const OffsetOptions& options = {});

}  // namespace occt_ph
