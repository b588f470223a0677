// Internal. Refit's options and report by name.
#pragma once

#include <occt_ph/refit/refit.h>
#include <occt_ph/support/record.h>

namespace occt_ph::detail {

inline Options options_of(RefitOptions& o) {
  return {
      {"to", choice<RefitTarget>(o.to, {"splines", "arcs"}),
       "What is neither straight nor circular becomes these (default splines)"},
      {"closed", &o.closed, "The points go all around a closed curve"},
      {"corner_angle", &o.corner_angle,
       "Joints that turn by more degrees are corners (default: by the tolerance)"},
      {"gap", &o.gap, kGapHelp},
  };
}

inline Record record_of(const RefitReport& report) {
  Record record = record_of(static_cast<const Report&>(report));
  record.insert(record.end(), {{"corners", {report.corners}},
                               {"lines", {report.lines}},
                               {"arcs", {report.arcs}},
                               {"splines", {report.splines}}});
  return record;
}

}  // namespace occt_ph::detail
