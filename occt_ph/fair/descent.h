// Internal. Lowering the integral of (dk/ds)^2 of a spline on fixed knots.
#pragma once

#include <occt_ph/fair/methods.h>

namespace occt_ph::detail {

struct Aim {
  std::vector<double> emphasis = {};  ///< The weight of each span's energy; none means 1.
  std::vector<int> turns = {};        ///< The signs of Turns, or none.
};

struct Descended {
  SplineFit fit;
  std::vector<double> energies;  ///< Of each span, without its emphasis.
  double energy = 0;
  std::vector<bool> breached;  ///< Spans that leave the corridor or turn the wrong way.
  bool is_sound = true;        ///< It is in the corridor.
  bool is_perfect = false;     ///< The energy is as good as zero.
};

/// How many places along the side after a point stand for it: none if the points alone hold the curve there.
int guards_on_side(const std::vector<double>& breaks, double from, double to);

/// The fit must be within reach of each point, and stays so. It may start outside the corridor and with the
/// wrong turns. A larger `first_barrier` suits a start that is far from the optimum.
Descended descend(const Task& task, SplineFit fit, const Aim& aim, double first_barrier);

}  // namespace occt_ph::detail
