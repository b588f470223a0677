// Internal. All the work of an offset that does not depend on the distance: cleaning, uniting, and the base.
#pragma once

#include <occt_ph/input/drawing.h>
#include <occt_ph/offset/part.h>
#include <occt_ph/region/trace.h>
#include <occt_ph/support/wording.h>

namespace occt_ph::detail {

struct Prepared {
  double working = 0;  ///< The tolerance that it was made for.

  /// The parts of a family have one plane and one kind. They do not overlap, and none is empty.
  std::vector<std::vector<Part>> families;
  std::size_t pieces = 0, open_paths = 0, empty_outlines = 0;
  Report mending;
  bool has_open = false;  ///< There is something for the option `open` to decide on.
};

/// Without `keeps_source`, a source path that has a base loses its pieces, which halves the memory.
Prepared prepare(const Shape& source, const Extent& extent, double working, const OffsetOptions& options,
                 Watch& watch, bool keeps_source = true);

/// The parts that affect each other when each grows by `reach`, if those of their kind meet at all.
std::vector<std::vector<Part*>> neighbourhoods(Prepared& prepared, double reach, bool regions_meet,
                                               bool strokes_meet);
Part merged(const std::vector<Part*>& parts);

inline Side side_of(const OffsetOptions& options) {
  return options.side.value_or(options.cap || options.stroke ? Side::Both : Side::Left);
}

template <class Work>
auto with_position(const Plane& plane, Work work) {
  try {
    return work();
  } catch (const UnresolvedAt& failure) {
    throw Error(ErrorCode::Unresolved,
                "The outline cannot be closed with certainty near " +
                    position_text(plane.lift(failure.place)) +
                    ", where curves nearly coincide. Try a slightly different distance or tolerance.");
  }
}

}  // namespace occt_ph::detail
