#include <occt_ph/region/material.h>

namespace occt_ph::detail {

std::optional<Material::Boundary> WoundMaterial::probe(const Station& station, double reach) const {
  const Point step = right_of(station.tangent) * reach;
  const bool on_right = rule_(counter_.around(station.point + step));
  if (on_right == rule_(counter_.around(station.point - step))) return std::nullopt;
  return Boundary{on_right, 0};
}

// A sample in a wedge thinner than the slack sees no difference between its sides, so the others are asked
// too.
std::optional<Material::Boundary> WoundMaterial::judge(const Samples& samples, double slack) const {
  for (const Station& station : samples)
    if (const std::optional<Boundary> boundary = probe(station, slack)) return boundary;
  return std::nullopt;
}

bool WoundMaterial::surely_ends_near(const Station& station, double reach) const {
  return probe(station, reach).has_value();
}

int total_turns(const Windings& windings) {
  int total = 0;
  for (const Winding winding : windings) total += winding.turns;
  return total;
}

void Interior::prepare() {
  if (counter_) return;
  for (const Path& loop : loops_) add_strands(loop, 0, strands_);
  counter_.emplace(strands_, effort_);
}

bool Interior::holds(Point p) {
  prepare();
  return total_turns(counter_->around(p)) >= least_winding_;
}

SweptMaterial::SweptMaterial(const DistanceField& base, double radius, const std::vector<Polygon>& tips,
                             Interior* interior, Effort& effort)
    : base_(base), radius_(radius), tips_(tips), interior_(interior), effort_(effort) {
  std::vector<Box> boxes(tips.size());
  for (std::size_t i = 0; i < tips.size(); ++i)
    for (const Point corner : tips[i]) boxes[i].add(corner);
  tip_tree_ = BoxTree(boxes);
}

double SweptMaterial::depth(Point p, double least, double enough) const {
  double deepest = radius_ - base_.nearest(p, radius_ - least, radius_ - enough, effort_).distance;
  if (deepest >= enough) return deepest;
  tip_tree_.search(Box::around(p, -least), [&](int index) {
    effort_.spend();
    const Polygon& tip = tips_[index];
    double inside = kInfinity, outside = kInfinity;
    for (std::size_t i = 0; i < tip.size(); ++i) {
      const Point from = tip[i], to = tip[(i + 1) % tip.size()];
      inside = std::min(inside, cross(unit(to - from), p - from));
      outside = std::min(outside, distance_to_segment(p, from, to));
    }
    deepest = std::max(deepest, inside > 0 ? inside : -outside);
  });
  return deepest;
}

std::optional<Material::Boundary> SweptMaterial::judge(const Samples& samples, double slack) const {
  double misfit = 0;
  for (const Station& station : samples) {
    misfit = std::max(misfit, depth(station.point, 0, slack));
    if (misfit >= slack) return std::nullopt;
  }
  if (interior_ != nullptr && interior_->holds(samples.front().point)) return std::nullopt;
  return Boundary{false, misfit};
}

bool SweptMaterial::surely_ends_near(const Station& station, double reach) const {
  return depth(station.point + right_of(station.tangent) * reach, -reach, -reach / 2) < -reach / 2;
}

}  // namespace occt_ph::detail
