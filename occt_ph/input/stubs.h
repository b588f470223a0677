// Internal. Edges shorter than the gap. Those that meet their neighbours are a true detail. Those that
// step back, or whose joints are open too, are litter, and would give a sharp join a spike.
#pragma once

#include <occt_ph/input/links.h>

namespace occt_ph::detail {

/// Whether the whole walk is such litter.
bool is_speck(const std::vector<Link>& links, const Walk& walk, double gap);

/// Takes out the runs of stubs whose neighbours can meet without them. Returns how many.
std::size_t drop_stubs(const std::vector<Link>& links, Walk& walk, double gap);

/// Removes every short link that lies at an end of a long one. Returns how many.
std::size_t drop_stubs_at_ends(std::vector<Link>& links, double gap);

}  // namespace occt_ph::detail
