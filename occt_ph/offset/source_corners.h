// Internal. Uniting a source gives it its corners. Some have no sure direction, and the user is told of
// those.
#pragma once

#include <occt_ph/offset/part.h>

namespace occt_ph::detail {

/// What uniting has found of a part.
struct Meetings {
  bool crossed = false;
  std::vector<Point> tangles;  ///< None for round joins.
};

/// Leaves in the base the paths with their hairs, where they have any.
Meetings unite_source(Part& part, double epsilon, double working, Join join);

/// `turned` are the ends whose direction cleaning has changed.
void note_unsure_corners(const std::vector<Vec3>& turned, const std::vector<Vec3>& tangles,
                         const OffsetOptions& options, bool has_strokes, std::vector<std::string>& notes);

}  // namespace occt_ph::detail
