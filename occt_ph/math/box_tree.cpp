#include <occt_ph/math/box_tree.h>

namespace occt_ph::detail {

// Consecutive boxes that meet lie along a curve, so their order parts them as well as a sort would.
BoxTree::BoxTree(const std::vector<Box>& boxes) {
  constexpr int kLongestChain = 32;  // a longer one may wind back on itself
  if (boxes.empty()) return;
  std::vector<Chain> chains;
  const auto count = static_cast<int>(boxes.size());
  for (int first = 0, last = 1; first < count; first = last++) {
    while (last < count && last - first < kLongestChain && boxes[last].meets(boxes[last - 1])) ++last;
    chains.push_back({boxes[(first + last) / 2].center(), first, last});
  }
  nodes_.reserve(2 * boxes.size());
  add_chains(boxes, chains.data(), chains.data() + chains.size());
}

template <class AddChildren>
void BoxTree::add_branch(AddChildren add_children) {
  const std::size_t branch = nodes_.size();
  nodes_.emplace_back();
  add_children();
  Box box = nodes_[branch + 1].box;
  box.add(nodes_[second_child(branch)].box);
  nodes_[branch] = {box, -1, static_cast<int>(nodes_.size() - branch)};
}

void BoxTree::add_chain(const std::vector<Box>& boxes, int first, int last) {
  if (last - first == 1) return nodes_.push_back({boxes[first], first, 1});
  add_branch(
      [&] { add_chain(boxes, first, (first + last) / 2), add_chain(boxes, (first + last) / 2, last); });
}

void BoxTree::add_chains(const std::vector<Box>& boxes, Chain* first, Chain* last) {
  if (last - first == 1) return add_chain(boxes, first->first, first->last);
  Chain* middle = first + (last - first) / 2;
  if (last - first > 2) {
    Box spread;
    for (const Chain* chain = first; chain != last; ++chain) spread.add(chain->center);
    const bool wide = spread.x1 - spread.x0 > spread.y1 - spread.y0;
    std::nth_element(first, middle, last, [wide](const Chain& a, const Chain& b) {
      return wide ? a.center.real() < b.center.real() : a.center.imag() < b.center.imag();
    });
  }
  add_branch([&] { add_chains(boxes, first, middle), add_chains(boxes, middle, last); });
}

}  // namespace occt_ph::detail
