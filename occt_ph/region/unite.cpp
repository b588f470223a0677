#include <occt_ph/region/unite.h>

#include <occt_ph/planar/tidy.h>
#include <occt_ph/region/faces.h>
#include <occt_ph/region/hairs.h>
#include <occt_ph/region/trace.h>
#include <occt_ph/support/budget.h>

namespace occt_ph::detail {
namespace {

/// +1 for an outline, -1 for a hole, and 0 for a repeat of an earlier path.
std::vector<int> nesting_signs(const std::vector<Path>& paths, const Arrangement& arrangement,
                               const WindingCounter& counter, double reach) {
  if (paths.size() == 1) return {1};
  std::vector<Probe> probes;
  probes.reserve(arrangement.runs.size());
  for (const Run& run : arrangement.runs)
    probes.push_back({arrangement.slices[run.slices.front()].owner, sample(arrangement, run).front()});
  const auto share_a_face = [&](int a, int b) { return paths[a].face == paths[b].face; };
  std::vector<int> signs;
  for (const Nest& place : nest(paths.size(), probes, counter, reach, share_a_face))
    signs.push_back(place.repeats ? 0 : 1 - 2 * (place.depth % 2));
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

}  // namespace

United unite(const std::vector<Path>& paths, double epsilon, double hair_width, Effort& effort) {
  const Strands strands = strands_of(paths);
  const WindingCounter counter(strands, effort);
  bool crossed = false;
  const auto trace = [&](Perturbation perturbed) {
    Arrangement arrangement = arrange(strands, perturbed.epsilon, effort);
    crossed = arrangement.runs.size() > paths.size();
    const std::vector<int> signs = nesting_signs(paths, arrangement, counter, 2 * perturbed.epsilon);
    const WoundMaterial material(
        counter, {[&](const Windings& windings) { return fills_nested(windings, paths, signs); }});
    return trace_boundary(std::move(arrangement), material, perturbed.epsilon, effort);
  };
  Trace found = trace_reliably(epsilon, trace);
  const HairSize hair{hair_width, -1, 2 * epsilon, epsilon / share::kEpsilon};
  if (crossed) remove_hair_loops(found.loops, paths, hair);
  United united{{}, {}, found.speck, found.touching, crossed, found.specks};
  const auto add = [&](const std::vector<Strands>& loops, std::vector<Path>& out) {
    for (const Strands& loop : loops)
      united.error = std::max(united.error, 2 * weld(out.emplace_back(to_path(loop, true))));
  };
  add(found.loops, united.loops);
  std::size_t traced = 0;
  for (const Strands& loop : found.loops) traced += loop.size();
  if (!crossed && traced == strands.size()) return united;
  const Hairy hairy = with_hairs(found.loops, paths, hair);
  add(hairy.loops, united.hairy);
  united.tangles.insert(united.tangles.end(), hairy.tangles.begin(), hairy.tangles.end());
  return united;
}

}  // namespace occt_ph::detail
