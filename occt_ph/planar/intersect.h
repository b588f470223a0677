// Internal. Where two strands meet.
#pragma once

#include <occt_ph/planar/strand.h>
#include <occt_ph/support/effort.h>

namespace occt_ph::detail {

struct Contact {
  Station first, second;
};

using Contacts = boost::container::small_vector<Contact, 4>;

/// Each crossing, each end of one that is within `epsilon` of the other, and a place where they touch if
/// there is none of those. Strands that coincide meet at the ends of their overlap only.
Contacts intersect(const Strand& first, const Strand& second, double epsilon, Effort& effort);

}  // namespace occt_ph::detail
