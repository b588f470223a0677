// Internal. How often closed loops go around a point.
#pragma once

#include <occt_ph/math/box_tree.h>
#include <occt_ph/planar/strand.h>
#include <occt_ph/support/effort.h>

namespace occt_ph::detail {

struct Winding {
  int owner;
  int turns;  ///< Counter-clockwise.
};

using Windings = boost::container::small_vector<Winding, 8>;

class WindingCounter {
 public:
  /// The strands must form sealed loops, and outlive this.
  WindingCounter(const Strands& strands, Effort& effort);

  /// The owners whose loops go around `p`, in increasing order.
  Windings around(Point p) const;

 private:
  const Strands& strands_;
  Effort& effort_;
  BoxTree tree_;
  Box bounds_;
};

}  // namespace occt_ph::detail
