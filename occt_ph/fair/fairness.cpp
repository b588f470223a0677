#include <occt_ph/fair/fairness.h>

#include <occt_ph/nurbs/curvature.h>
#include <occt_ph/support/budget.h>
#include <occt_ph/support/precision.h>

namespace occt_ph::detail {
namespace {

/// Of the tolerance. A curve this near to a plane has its inflections counted.
constexpr double kPlaneShare = 1e-2;

}  // namespace

void check_fair_options(double tolerance, const FairOptions& options) {
  check_tolerance_and_gap(tolerance, options.gap);
  require_option(options.degree.value_or(3) >= 3 && options.degree.value_or(3) <= 7,
                 "The degree must be from 3 to 7.");
}

void note_idle_options(const FairOptions& options, bool of_points, Report& report) {
  const FairMethod method = options.method;
  const auto idle = [&](bool is_idle, const char* sentence) {
    if (is_idle) report.notes.emplace_back(sentence);
  };
  idle(options.degree && method != FairMethod::Optimal && method != FairMethod::MatrixWeighted &&
           !(method == FairMethod::KnotRemoval && of_points),
       "--degree has no effect with this method and source.");
  idle(options.test != PointTest::Both && method != FairMethod::BadPoints,
       "--test has no effect, except with bad-points.");
  idle(options.gap && of_points, "--gap has no effect on points.");
  idle(options.closed && !of_points, "--closed has no effect, except on points.");
}

void add_fairness(const Edges& edges, bool closed, double tolerance, Fairness& sum) {
  const Profile profile =
      profile_of(edges, closed, plane_normal(edges, std::max(kConfusion, kPlaneShare * tolerance)));
  sum.inflections += profile.inflections.size();
  sum.extrema += profile.extrema.size();
  sum.energy += profile.energy;
  for (const Edge& edge : edges)
    if (const auto* curve = std::get_if<Nurbs>(&edge)) sum.poles += curve->poles.size();
}

bool energy_rose(const Fairness& before, const Fairness& after, double tolerance, double size) {
  return after.energy > 1.001 * before.energy + tolerance * tolerance / std::pow(size, 5);
}

}  // namespace occt_ph::detail
