// Internal. What a distance that changes along a path asks of the base.
#pragma once

#include <occt_ph/offset/prepare.h>

namespace occt_ph::detail {

/// Throws Error if there is a closed outline.
void require_open_paths(const Prepared& prepared);

/// Makes the base of a part's open paths anew, of lines and PH pieces. Its error then covers what the
/// difference in length does to a radius that changes by `change` along each path. Without round ends,
/// it throws Error if that is more than a path's length.
void fit_for_taper(Part& part, double change, bool has_round_ends);

}  // namespace occt_ph::detail
