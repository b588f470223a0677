#include <occt_ph/region/hairs.h>

#include <algorithm>
#include <map>

namespace occt_ph::detail {
namespace {

/// In widths: how far apart the two sides of a hair's root may be.
constexpr double kWidestRoot = 5;

bool runs_forwards(const Strand& strand) { return strand.b.t > strand.a.t; }

/// What a closed path does between two strands that run its way, if that is only to go out and come back.
Strands hair_between(const Strand& before, const Strand& after, const Path& path, HairWidth width) {
  if (continues(before, after) || length(after.a.point - before.b.point) > kWidestRoot * width.most)
    return {};
  const Piece* piece = before.piece;
  double from = before.b.t;
  int joints = 0;
  Strands hair;
  for (; piece != after.piece || from > after.a.t; from = 0, ++joints) {
    if (from < 1) add_strands(*piece, 0, from, 1, before.owner, hair);
    piece = piece == &path.pieces.back() ? path.pieces.data() : piece + 1;
  }
  if (from < after.a.t) add_strands(*piece, 0, from, after.a.t, before.owner, hair);
  // The walls of a tiny loop at one joint are thin even if they cross at a clear angle.
  const double least_cosine = joints <= 2 ? 0.6 : 0.999;
  if (hair.empty() || -dot(hair.front().a.tangent, hair.back().b.tangent) < least_cosine) return {};
  return is_thin(hair, width.most) && !is_thin(hair, width.least) ? hair : Strands();
}

/// By the strand that each follows in its loop.
std::map<const Strand*, Strands> find_hairs(const std::vector<Strands>& loops, const std::vector<Path>& paths,
                                            HairWidth width) {
  std::vector<std::vector<const Strand*>> traced(paths.size());
  for (const Strands& loop : loops)
    for (const Strand& strand : loop) traced[strand.owner].push_back(&strand);
  std::map<const Strand*, Strands> hairs;
  for (std::vector<const Strand*>& along : traced) {
    std::sort(along.begin(), along.end(), [](const Strand* a, const Strand* b) {
      return std::pair(a->piece, a->a.t + a->b.t) < std::pair(b->piece, b->a.t + b->b.t);
    });
    for (std::size_t i = 0; i < along.size(); ++i) {
      const Strand &before = *along[i], &after = *along[(i + 1) % along.size()];
      const bool forwards = runs_forwards(before);
      if (forwards != runs_forwards(after)) continue;
      Strands hair = hair_between(forwards ? before : before.reversed(), forwards ? after : after.reversed(),
                                  paths[before.owner], width);
      if (!forwards) reverse(hair);
      if (!hair.empty()) hairs[forwards ? &before : &after] = std::move(hair);
    }
  }
  return hairs;
}

}  // namespace

std::vector<Strands> with_hairs(const std::vector<Strands>& loops, const std::vector<Path>& paths,
                                HairWidth width) {
  const std::map<const Strand*, Strands> hairs = find_hairs(loops, paths, width);
  std::vector<Strands> hairy(hairs.empty() ? 0 : loops.size());
  for (std::size_t i = 0; i < hairy.size(); ++i)
    for (const Strand& strand : loops[i]) {
      hairy[i].push_back(strand);
      if (const auto hair = hairs.find(&strand); hair != hairs.end())
        hairy[i].insert(hairy[i].end(), hair->second.begin(), hair->second.end());
    }
  return hairy;
}

}  // namespace occt_ph::detail
