#include <occt_ph/math/box_tree.h>

namespace occt_ph::detail {

BoxTree::BoxTree(const std::vector<Box>& boxes) {
  if (boxes.empty()) return;
  std::vector<Entry> entries;
  entries.reserve(boxes.size());
  for (const Box& box : boxes) entries.push_back({box.center(), static_cast<int>(entries.size())});
  nodes_.reserve(2 * boxes.size());
  build(boxes, entries.data(), entries.data() + entries.size());
}

void BoxTree::build(const std::vector<Box>& boxes, Entry* first, Entry* last) {
  if (last - first == 1) return nodes_.push_back({boxes[first->item], first->item, 1});
  Entry* middle = first + (last - first) / 2;
  if (last - first > 2) {
    Box spread;
    for (const Entry* entry = first; entry != last; ++entry) spread.add(entry->center);
    const bool wide = spread.x1 - spread.x0 > spread.y1 - spread.y0;
    std::nth_element(first, middle, last, [wide](const Entry& a, const Entry& b) {
      return wide ? a.center.real() < b.center.real() : a.center.imag() < b.center.imag();
    });
  }
  const std::size_t branch = nodes_.size();
  nodes_.push_back({{}, -1, static_cast<int>(2 * (last - first) - 1)});
  build(boxes, first, middle);
  build(boxes, middle, last);
  nodes_[branch].box = nodes_[branch + 1].box;
  nodes_[branch].box.add(nodes_[second_child(branch)].box);
}

}  // namespace occt_ph::detail
