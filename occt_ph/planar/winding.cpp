#include <occt_ph/planar/winding.h>

namespace occt_ph::detail {
namespace {

constexpr int kMaxRayHalvings = 50;

// Signed crossings of the ray from p along `ray`, an axis. Unless p is in its triangle, a strand counts as
// its chord.
int crossings(const Strand& strand, Point p, Point ray, int halvings) {
  const Point a = strand.a.point - p, b = strand.b.point - p, across = b - a;
  const double side = cross(a, b), height = cross(across, strand.apex() - strand.a.point);
  const bool in_triangle = dot(a, across) < 0 && dot(b, across) > 0 && std::abs(side) < std::abs(height) &&
                           side * height > -0.01 * height * height;
  if (in_triangle && halvings < kMaxRayHalvings) {
    const Station middle = strand.at_share(0.5);
    return crossings(strand.between(strand.a, middle), p, ray, halvings + 1) +
           crossings(strand.between(middle, strand.b), p, ray, halvings + 1);
  }
  const bool a_left = cross(ray, a) > 0, b_left = cross(ray, b) > 0;
  if (a_left == b_left || (side > 0) != b_left) return 0;
  return b_left ? 1 : -1;
}

}  // namespace

WindingCounter::WindingCounter(const Strands& strands, Effort& effort) : strands_(strands), effort_(effort) {
  const std::vector<Box> boxes = boxes_of(strands);
  for (const Box& box : boxes) bounds_.add(box);
  tree_ = BoxTree(boxes);
}

Windings WindingCounter::around(Point p) const {
  // The shortest way out of the drawing.
  const double x = p.real(), y = p.imag();
  const std::array<std::pair<double, Point>, 4> ways{{{bounds_.x1 - x, {1, 0}},
                                                      {x - bounds_.x0, {-1, 0}},
                                                      {bounds_.y1 - y, {0, 1}},
                                                      {y - bounds_.y0, {0, -1}}}};
  const auto& [reach, ray] = *std::min_element(
      ways.begin(), ways.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
  if (reach < 0) return {};
  Box window = Box::around(p);
  window.add(p + ray * (2 * reach));

  Windings hits, sums;
  tree_.search(window, [&, ray = ray](int index) {
    effort_.spend();
    const int turns = crossings(strands_[index], p, ray, 0), owner = strands_[index].owner;
    if (!hits.empty() && hits.back().owner == owner)
      hits.back().turns += turns;
    else if (turns != 0)
      hits.push_back({owner, turns});
  });
  std::sort(hits.begin(), hits.end(), [](Winding a, Winding b) { return a.owner < b.owner; });
  for (const Winding hit : hits) {
    if (sums.empty() || sums.back().owner != hit.owner) sums.push_back({hit.owner, 0});
    sums.back().turns += hit.turns;
    if (sums.back().turns == 0) sums.pop_back();
  }
  return sums;
}

}  // namespace occt_ph::detail
