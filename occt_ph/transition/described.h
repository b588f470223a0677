// Internal. The options and reports of transitions by name.
#pragma once

#include <occt_ph/support/record.h>
#include <occt_ph/transition/transition.h>

namespace occt_ph::detail {

inline Options options_of(TransitionOptions& o) {
  return {
      {"kind", choice<TransitionKind>(o.kind, {"spiral", "cubic"}),
       "PH quintic spirals (default), or one PH cubic between circles"},
      {"shape", choice<TransitionShape>(o.shape, {"c", "s"}),
       "Between circles (default: whichever is nearest to the edges' ends)"},
      {"radius", &o.radius, "The least radius between two lines, in mm"},
      {"spiral_share", &o.spiral_share, "Of the turn between two lines; an arc takes the rest (default 1)"},
      {"flip", &o.flip, "Take the second nearest join"},
      {"trim", &o.trim, "Give the edges too, trimmed to the join, as one wire"},
  };
}

inline Options options_of(SmoothCornersOptions& o) {
  return {
      {"spiral_share", &o.spiral_share, "Of each corner's turn; an arc takes the rest (default 0.5)"},
      {"gap", &o.gap, kGapHelp},
  };
}

inline Record record_of(const SmoothCornersReport& report) {
  Record record = record_of(static_cast<const CurveReport&>(report));
  record.insert(record.end(), {{"smoothed", {report.smoothed}}, {"skipped", list_of(report.skipped)}});
  return record;
}

}  // namespace occt_ph::detail
