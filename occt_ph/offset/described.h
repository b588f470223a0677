// Internal. The options and reports of the offset and of Relieve by name.
#pragma once

#include <occt_ph/offset/offset.h>
#include <occt_ph/offset/relieve.h>
#include <occt_ph/support/record.h>

namespace occt_ph::detail {

constexpr const char* kMaxRadiusHelp = "The largest radius of fitted arcs, in mm (default 10000)";
constexpr const char* kMinLengthHelp = "Avoid fitted arcs shorter than this, in mm (default 0.01)";

inline Option ph_method_option(PhMethod& method) {
  return {"method",
          choice<PhMethod>(method, {"fitted", "quintic", "quartic", "cubic", "cubic-chain", "cubic-pair"}),
          "The kind of PH spline (default fitted)"};
}

inline Options options_of(OffsetOptions& o) {
  return {
      {"tolerance", &o.tolerance, kToleranceHelp},
      {"end_distance", &o.end_distance,
       "The distance at the end of each open path, in mm; it goes linearly with length"},
      {"join", choice<Join>(o.join, {"round", "sharp", "bevel"}), "The outside of corners (default round)"},
      {"mitre_limit", &o.mitre_limit, "Cut sharp joins at this many times the distance (default 4)"},
      {"side", choice<Side>(o.side, {"left", "right", "both"}), "The side of open paths (default left)"},
      {"cap", choice<Cap>(o.cap, {"round", "flat", "square"}),
       "Outline both sides of open paths, with these ends"},
      {"open", choice<Open>(o.open, {"offset", "keep", "drop"}),
       "What becomes of open paths (default offset)"},
      {"stroke", &o.stroke, "Thicken every curve as a line, closed ones too"},
      {"fill", &o.fill, "Give the band between the source and its offset, as faces"},
      {"count", &o.count, "Give this many offsets, one distance apart (default 1)"},
      {"gap", &o.gap, kGapHelp},
      {"normal", &o.normal, kNormalHelp},
      {"form", choice<Form>(o.form, {"exact", "compact", "arcs"}),
       "Exact NURBS (default), polynomial B-splines with few knots, or lines and arcs (default for a DXF)"},
      {"degree", &o.degree, "Of the compact form, from 3 to 9 (default 5)"},
      {"max_radius", &o.max_radius, kMaxRadiusHelp},
      {"min_length", &o.min_length, kMinLengthHelp},
      ph_method_option(o.method),
      {"threads", &o.threads, "For large jobs (default: one for each core)"},
  };
}

inline Record record_of(const OffsetReport& report) {
  Record record = record_of(static_cast<const Report&>(report));
  record.push_back({"exact", {report.exact}});
  record.push_back({"open_paths", {report.open_paths}});
  return record;
}

inline Options options_of(RelieveOptions& o) {
  return {
      {"style", choice<ReliefStyle>(o.style, {"dogbone", "t-bone"}),
       "On the bisector (default), or into the longer side"},
      {"corner_angle", &o.corner_angle, "Leave corners that turn by fewer degrees (default 25)"},
      {"tolerance", &o.tolerance,
       "The play of the tool, and the most that the result may be off, in mm (default 0.001)"},
      {"gap", &o.gap, kGapHelp},
  };
}

inline Record record_of(const RelieveReport& report) {
  Record record = record_of(static_cast<const Report&>(report));
  record.insert(record.end(), {{"relieved", {report.relieved}},
                               {"breaks", list_of(report.breaks)},
                               {"narrow", list_of(report.narrow)}});
  return record;
}

}  // namespace occt_ph::detail
