#include <occt_ph/region/pinches.h>

#include <occt_ph/math/box_tree.h>

namespace occt_ph::detail {
namespace {

constexpr double kSmoothCosine = 0.999;

/// A strand, and the joint at its end.
struct Joint {
  std::size_t loop;
  Strand *before, *after;

  Point place() const { return before->b.point; }
  double cosine() const { return dot(before->b.tangent, after->a.tangent); }
};

// By bisection, since the curve may be at rest at its end.
Station away_from(const Strand& strand, const Station& end, const Station& other_end, double reach) {
  double near = end.t, far = other_end.t;
  for (int step = 0; step < 50; ++step)
    (length(strand.at((near + far) / 2).point - end.point) < reach ? near : far) = (near + far) / 2;
  return strand.at(near);
}

}  // namespace

bool part_pinches(std::vector<Strands>& loops, double epsilon, double reach) {
  if (loops.size() < 2) return false;
  std::vector<Joint> joints;
  std::vector<Box> boxes;
  for (std::size_t i = 0; i < loops.size(); ++i)
    for (std::size_t k = 0; k < loops[i].size(); ++k) {
      joints.push_back({i, &loops[i][k], &loops[i][(k + 1) % loops[i].size()]});
      boxes.push_back(loops[i][k].box());
    }
  const BoxTree tree(boxes);
  bool parted = false;
  for (const Joint& corner : joints) {
    Strand &before = *corner.before, &after = *corner.after;
    if (corner.cosine() > kSmoothCosine || std::min(before.chord(), after.chord()) < 2 * reach) continue;
    bool touches = false, is_sharper = true;
    tree.search(Box::around(corner.place(), epsilon), [&](int index) {
      const Joint& other = joints[index];
      if (other.loop == corner.loop) return;
      touches = touches || length(other.before->foot(corner.place()).point - corner.place()) <= epsilon;
      if (length(other.place() - corner.place()) <= epsilon && other.cosine() < corner.cosine())
        is_sharper = false;
    });
    if (!touches || !is_sharper) continue;
    before.b = away_from(before, before.b, before.a, reach);
    after.a = away_from(after, after.a, after.b, reach);
    parted = true;
  }
  return parted;
}

}  // namespace occt_ph::detail
