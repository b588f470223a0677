// Internal. The options and reports of transitions by name.
#pragma once

#include <occt_ph/support/record.h>
#include <occt_ph/transition/transition.h>

namespace occt_ph::detail {

inline Options options_of(TransitionOptions& o) {
  return {
      {"kind", choice<TransitionKind>(o.kind, {"spiral", "cubic", "blend"}),
       "PH quintic spirals (default for lines and arcs), one PH cubic between circles, or a blend of any "
       "edges"},
      {"shape", choice<TransitionShape>(o.shape, {"c", "s"}),
       "Between circles (default: whichever is nearest to the edges' ends)"},
      {"radius", &o.radius, "The least radius between two lines, in mm"},
      {"spiral_share", &o.spiral_share, "Of the turn between two lines; an arc takes the rest (default 1)"},
      {"flip", &o.flip, "Take the second nearest join, or pair of ends"},
      {"start_tension", &o.start_tension, "How long a blend follows the first edge's direction (default 1)"},
      {"end_tension", &o.end_tension, "The same for the second edge"},
      {"trim", &o.trim, "Give the edges too, trimmed to the join, as one wire"},
  };
}

inline Options options_of(SmoothCornersOptions& o) {
  return {
      {"spiral_share", &o.spiral_share, "Of each corner's turn; an arc takes the rest (default 0.5)"},
      {"corners", choice<Corners>(o.corners, {"lines", "all"}), "Those between two lines (default), or all"},
      {"at", &o.at, "Smooth only the vertices nearest to these points"},
      {"gap", &o.gap, kGapHelp},
  };
}

inline Record record_of(const SmoothCornersReport& report) {
  Record record = record_of(static_cast<const CurveReport&>(report));
  record.insert(record.end(), {{"smoothed", {report.smoothed}}, {"skipped", list_of(report.skipped)}});
  return record;
}

}  // namespace occt_ph::detail
