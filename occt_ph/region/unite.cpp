#include <occt_ph/region/unite.h>

#include <occt_ph/planar/tidy.h>
#include <occt_ph/region/hairs.h>
#include <occt_ph/region/trace.h>

#include <iterator>
#include <numeric>

namespace occt_ph::detail {
namespace {

using Owners = std::vector<int>;

/// For each path, the others of its face that it never leaves.
std::vector<Owners> find_containers(const std::vector<Path>& paths, const Arrangement& arrangement,
                                    const WindingCounter& counter, double reach) {
  std::vector<Owners> containers(paths.size());
  std::vector<bool> seen(paths.size());
  for (const Run& run : arrangement.runs) {
    const int owner = arrangement.slices[run.slices.front()].owner;
    if (seen[owner] && containers[owner].empty()) continue;
    const Station station = sample(arrangement, run).front();
    Owners around, common;
    for (const double side : {-reach, reach})
      for (const Winding winding : counter.around(station.point + left_of(station.tangent) * side))
        if (winding.owner != owner && paths[winding.owner].face == paths[owner].face)
          around.push_back(winding.owner);
    std::sort(around.begin(), around.end());
    around.erase(std::unique(around.begin(), around.end()), around.end());
    std::set_intersection(around.begin(), around.end(), containers[owner].begin(), containers[owner].end(),
                          std::back_inserter(common));
    containers[owner] = seen[owner] ? common : around;
    seen[owner] = true;
  }
  return containers;
}

/// +1 for an outline, -1 for a hole, and 0 for a repeat of an earlier path.
std::vector<int> nesting_signs(const std::vector<Owners>& containers) {
  std::vector<int> order(containers.size()), depth(containers.size()), signs(containers.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return containers[a].size() < containers[b].size(); });
  for (const int path : order) {
    bool repeat = false;
    for (const int other : containers[path]) {
      const bool mutual = std::binary_search(containers[other].begin(), containers[other].end(), path);
      repeat = repeat || (mutual && other < path);
      if (!mutual) depth[path] = std::max(depth[path], depth[other] + 1);
    }
    signs[path] = repeat ? 0 : 1 - 2 * (depth[path] % 2);
  }
  return signs;
}

bool fills_nested(const Windings& windings, const std::vector<Path>& paths, const std::vector<int>& signs) {
  // The paths of a face are next to each other.
  int sum = 0;
  for (std::size_t i = 0; i < windings.size(); ++i) {
    sum += signs[windings[i].owner];
    if (i + 1 < windings.size() && paths[windings[i + 1].owner].face == paths[windings[i].owner].face)
      continue;
    if (sum > 0) return true;
    sum = 0;
  }
  return false;
}

United to_paths(const Trace& trace, const std::vector<Path>& paths, double hair_width) {
  United united{{}, {}, trace.speck, trace.touching};
  const auto add = [&](const Strands& loop, std::vector<Path>& out) {
    united.error = std::max(united.error, 2 * weld(out.emplace_back(to_path(loop, true))));
  };
  std::vector<Strands> hairy;
  bool has_hairs = false;
  for (const Strands& loop : trace.loops) {
    add(loop, united.loops);
    has_hairs = hairy.emplace_back(with_hairs(loop, trace.loops, paths, hair_width)).size() > loop.size() ||
                has_hairs;
  }
  for (std::size_t i = 0; has_hairs && i < hairy.size(); ++i) add(hairy[i], united.hairy);
  return united;
}

}  // namespace

United unite(const std::vector<Path>& paths, double epsilon, double hair_width, Effort& effort) {
  Strands strands;
  for (std::size_t i = 0; i < paths.size(); ++i) add_strands(paths[i], static_cast<int>(i), strands);
  const WindingCounter counter(strands, effort);
  bool crossed = false;
  const auto trace = [&](Perturbation perturbed) {
    Arrangement arrangement = arrange(strands, perturbed.epsilon, effort);
    crossed = arrangement.runs.size() > paths.size();
    std::vector<int> signs{1};
    if (paths.size() > 1)
      signs = nesting_signs(find_containers(paths, arrangement, counter, 2 * perturbed.epsilon));
    const WoundMaterial material(
        counter, [&](const Windings& windings) { return fills_nested(windings, paths, signs); });
    return trace_boundary(std::move(arrangement), material, perturbed.epsilon, effort);
  };
  United united = to_paths(trace_reliably(epsilon, trace), paths, hair_width);
  united.crossed = crossed;
  return united;
}

}  // namespace occt_ph::detail
