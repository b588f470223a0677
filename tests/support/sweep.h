// The definition of an offset: what the right side of a boundary sweeps, as a union of simple patches.
#pragma once

#include <occt_ph/offset/options.h>

#include "boundary.h"
#include "shapes.h"

namespace testing {

/// How far a point is inside a set; outside, minus its distance. Where the manual leaves the set open, the
/// two ends are of the least and the most that it may be.
struct Depth {
  double least, most;
  Depth operator-() const { return {-most, -least}; }
};

/// A place where the set may end, and the way out of it.
struct Rim {
  Xy point, outwards;
};

struct SweepStyle {
  occt_ph::Join join;
  double mitre_limit;
  occt_ph::Cap cap;
  bool by_normals;   ///< Otherwise all within the radius belongs to it, besides the tips of joins and caps.
  double tolerance;  ///< Tells hooks from bends.
  /// Whether a note says that the source has no sure direction there. No other join is in doubt.
  std::function<bool(Xy)> is_noted;
};

class Sweep {
 public:
  /// `ends` are the ends of open paths that get a cap, heading out. The boundary must outlive this.
  Sweep(const Boundary& boundary, const std::vector<Place>& ends, double radius, const SweepStyle& style);

  /// Exact near 0, and never overstated.
  Depth depth(Xy p) const;
  /// To the boundary, up to a little more than the radius.
  double distance(Xy p) const;

  std::vector<Rim> rims(Random& random, std::size_t count) const;

 private:
  /// Counter-clockwise and convex. If `round`, it is the sector about its first point.
  struct Wedge {
    std::vector<Xy> points;
    bool round;
    Xy corner;
    int loop = -1;
  };
  struct Band {
    const Course* course;
    std::vector<Xy> cusps;  ///< Where its offset meets its centres of curvature.
    std::vector<Xy> hooks;
  };

  void add_join(const Corner& corner, occt_ph::Join join);
  void add_cap(const Place& end);
  /// A normal goes as far as the radius or the centre of curvature, whichever is first.
  Xy tip_of_normal(const Place& place) const;
  double depth_in(const Band& band, Xy p) const;
  double depth_in(const Wedge& wedge, Xy p) const;

  const Boundary& boundary_;
  double radius_, horizon_;
  SweepStyle style_;
  std::vector<Band> bands_;
  std::vector<Wedge> wedges_;
  std::vector<Xy> doubts_;
  double doubt_radius_;
};

}  // namespace testing
