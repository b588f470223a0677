// Internal. The offset's options and report by name.
#pragma once

#include <occt_ph/geometry/record.h>
#include <occt_ph/offset/offset.h>

namespace occt_ph::detail {

inline Options options_of(OffsetOptions& o) {
  return {
      {"tolerance", &o.tolerance, "The most that the result may be off, in mm (default 0.001)"},
      {"join", choice<Join>(o.join, {"round", "sharp", "bevel"}), "The outside of corners (default round)"},
      {"mitre_limit", &o.mitre_limit, "Cut sharp joins at this many times the distance (default 4)"},
      {"side", choice<Side>(o.side, {"left", "right", "both"}), "The side of open paths (default left)"},
      {"cap", choice<Cap>(o.cap, {"round", "flat", "square"}),
       "Outline both sides of open paths, with these ends"},
      {"fill", &o.fill, "Give the band between the source and its offset, as faces"},
      {"count", &o.count, "Give this many offsets, one distance apart (default 1)"},
      {"gap", &o.gap, "Join ends this close, in mm (default 0.01; less in shapes under 10 mm)"},
      {"normal", &o.normal, "The side from which the plane is seen (default +Z, else -Y, else +X)"},
  };
}

inline Record record_of(const OffsetReport& report) {
  Record record = record_of(static_cast<const Report&>(report));
  record.push_back({"exact", {report.exact}});
  record.push_back({"open_paths", {report.open_paths}});
  return record;
}

}  // namespace occt_ph::detail
