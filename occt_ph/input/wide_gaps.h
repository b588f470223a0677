// Internal. Open paths that a wider gap would close around a real area, and so were most likely meant as
// outlines.
#pragma once

#include <occt_ph/geometry/report.h>
#include <occt_ph/input/network.h>

#include <string>

namespace occt_ph::detail {

/// An opening up to this share of an outline's length looks like a gap, not like an open path.
constexpr double kSuspectOpening = 0.02;

enum class OnWideGap { Refuse, Note, Ignore };

std::string gap_text(const Line& gap);

/// A path that was given as one edge or wire gets only a note.
void report_wide_gaps(const Links& links, const std::vector<Walk>& walks, double gap, OnWideGap action,
                      Report& report);

}  // namespace occt_ph::detail
