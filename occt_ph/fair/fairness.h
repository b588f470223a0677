// Internal. What fairing points and fairing curves share: their options and their figures.
#pragma once

#include <occt_ph/fair/fair.h>
#include <occt_ph/nurbs/space_curve.h>

namespace occt_ph::detail {

void check_fair_options(double tolerance, const FairOptions& options);
/// Notes the options that this method, or this kind of source, does not use.
void note_idle_options(const FairOptions& options, bool of_points, Report& report);
void add_fairness(const Edges& edges, bool closed, double tolerance, Fairness& sum);
/// By more than the measure's own error, and more than a wave far below the tolerance would add to a curve of
/// this size.
bool energy_rose(const Fairness& before, const Fairness& after, double tolerance, double size);

}  // namespace occt_ph::detail
