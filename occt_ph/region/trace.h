// Internal. Picking the boundary of a material out of an arrangement, and checking that none of it is
// missing.
#pragma once

#include <occt_ph/region/material.h>

#include <functional>
#include <memory>

namespace occt_ph::detail {

/// A failure at a point of the plane, for the caller to put in words with its position in space.
struct UnresolvedAt : std::exception {
  explicit UnresolvedAt(Point where) : place(where) {}
  Point place;
};

struct Trace {
  /// With the material on their left. Each begins at its earliest slice, and they are in that order.
  std::vector<Strands> loops;
  double error = 0;                     ///< How far they may be inside the material.
  double speck = 0;                     ///< The size of the largest loop left out for being tiny.
  std::vector<Point> specks;            ///< A point of each such loop.
  bool touching = false;                ///< Two loops share a point.
  std::optional<Point> broken;          ///< A place on the boundary that no loop passes.
  std::shared_ptr<const void> storage;  ///< Of pieces that the loops run along, if they have no other.
};

/// Parts thinner than a few `epsilon` are left out.
Trace trace_boundary(Arrangement arrangement, const Material& material, double epsilon, Effort& effort);

/// The boundary of the points whose windings satisfy a rule.
Trace trace_by_winding(const Strands& strands, const WindingRule& rule, double epsilon, Effort& effort);

/// Where a detail has just the size of epsilon, another epsilon sees it one way only. Where offsets just
/// touch, a radius that is larger by the nudge makes them overlap clearly.
struct Perturbation {
  double epsilon, nudge;
};

using TraceFlaw = std::function<double(const Trace&)>;

/// Traces with one perturbation after another, until the boundary is whole and has no `flaw`. Throws
/// UnresolvedAt if it is never whole.
Trace trace_reliably(double epsilon, const std::function<Trace(Perturbation)>& trace,
                     const TraceFlaw& flaw = {});
Trace trace_reliably(const Strands& strands, const WindingRule& rule, double epsilon, Effort& effort,
                     const TraceFlaw& flaw = {});

}  // namespace occt_ph::detail
