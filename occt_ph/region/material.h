// Internal. A region of the plane, known by tests of single places.
#pragma once

#include <occt_ph/planar/distance.h>
#include <occt_ph/planar/winding.h>
#include <occt_ph/region/arrangement.h>

#include <functional>
#include <optional>

namespace occt_ph::detail {

class Material {
 public:
  struct Boundary {
    bool on_right;  ///< The material is to the right of the run, not to its left.
    double misfit;  ///< How far the run is known to be inside the material.
  };

  struct Verdict {
    std::optional<Boundary> boundary;
    int cover = 0;             ///< A way from the run to the boundary crosses at least this many strands.
    bool starts_well = false;  ///< The run is no boundary, though its first sample is on one.
  };

  virtual ~Material() = default;

  /// Whether the run with these samples is the material's boundary, to within `slack`.
  virtual Verdict judge(const Samples& samples, double slack) const = 0;

  /// Whether the boundary surely passes within `reach` of a station that was judged to be on it.
  virtual bool surely_ends_near(const Station& station, double reach) const = 0;
};

int total_turns(const Windings& windings);

/// Which windings are material.
struct WindingRule {
  std::function<bool(const Windings&)> holds;
  std::optional<int> least_turns = {};

  static WindingRule at_least(int turns) {
    return {[turns](const Windings& windings) { return total_turns(windings) >= turns; }, turns};
  }
};

class WoundMaterial : public Material {
 public:
  WoundMaterial(const WindingCounter& counter, WindingRule rule)
      : counter_(counter), rule_(std::move(rule)) {}

  Verdict judge(const Samples& samples, double slack) const override;
  bool surely_ends_near(const Station& station, double reach) const override;

 private:
  const WindingCounter& counter_;
  WindingRule rule_;
};

/// The inside of a base. It is seldom needed, and so is prepared on the first question.
class Interior {
 public:
  /// The loops must outlive this. They wind around the inside `least_winding` times or more.
  Interior(const std::vector<Path>& loops, int least_winding, Effort& effort)
      : loops_(loops), least_winding_(least_winding), effort_(effort) {}

  void prepare();
  bool holds(Point p);
  bool was_needed() const { return counter_.has_value(); }

 private:
  const std::vector<Path>& loops_;
  int least_winding_;
  Effort& effort_;
  Strands strands_;
  std::optional<WindingCounter> counter_;
};

/// Counter-clockwise and convex.
using Polygon = boost::container::small_vector<Point, 5>;

/// The points within a radius of the base, and those in some polygons: the tips of sharp joins and square
/// caps.
class SweptMaterial : public Material {
 public:
  /// A tip can reach deep into the base, and where the walls of a crack touch, each one's offset comes out
  /// behind the other. `interior` rules those out.
  SweptMaterial(const DistanceField& base, double radius, const std::vector<Polygon>& tips,
                Interior* interior, Effort& effort);

  Verdict judge(const Samples& samples, double slack) const override;
  bool surely_ends_near(const Station& station, double reach) const override;

 private:
  /// How far inside `p` is: no less than `least`, and found only as far as `enough`.
  double depth(Point p, double least, double enough) const;

  const DistanceField& base_;
  double radius_;
  const std::vector<Polygon>& tips_;
  Interior* interior_;
  BoxTree tip_tree_;
  Effort& effort_;
};

}  // namespace occt_ph::detail
