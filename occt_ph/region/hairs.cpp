#include <occt_ph/region/hairs.h>

#include <occt_ph/math/epsilons.h>

#include <algorithm>
#include <map>

namespace occt_ph::detail {
namespace {

/// In widths: how far apart the two sides of a hair's root may be.
constexpr double kWidestRoot = 5;
/// Walls that only draw together are cut where they are further apart than this, in widths, and open by less
/// than this, in radians.
constexpr double kCrossedRoot = 1e-4, kWidestOpening = 0.1;

bool runs_forwards(const Strand& strand) { return strand.b.t > strand.a.t; }

/// What a path does between two traced strands that all but meet.
struct Detour {
  Strands strands;
  bool is_hair = false;  // it only goes out and comes back
};

/// For strands that run the way of the closed path.
Detour detour_between(const Strand& before, const Strand& after, const Path& path, HairSize size) {
  if (continues(before, after) || length(after.a.point - before.b.point) > kWidestRoot * size.most_width)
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
  if (chord_length(hair) <= size.speck) return {std::move(hair), true};
  // The walls of a tiny loop at one joint are thin even if they cross at a clear angle.
  const double least_cosine = joints <= 2 ? 0.6 : 0.999;
  if (-dot(hair.front().a.tangent, hair.back().b.tangent) < least_cosine) return {std::move(hair)};
  const double width = mean_width(hair);
  return {std::move(hair), width <= size.most_width && width > size.least_width};
}

struct Hairs {
  std::map<const Strand*, Strands> after;  // by the strand that each follows in its loop
  std::vector<Point> tiny_loops;
};

Hairs find_hairs(const std::vector<Strands>& loops, const std::vector<Path>& paths, HairSize size) {
  std::vector<std::vector<const Strand*>> traced(paths.size());
  for (const Strands& loop : loops)
    for (const Strand& strand : loop) traced[strand.owner].push_back(&strand);
  Hairs hairs;
  for (std::vector<const Strand*>& along : traced) {
    std::sort(along.begin(), along.end(), [](const Strand* a, const Strand* b) {
      return std::pair(a->piece, a->a.t + a->b.t) < std::pair(b->piece, b->a.t + b->b.t);
    });
    for (std::size_t i = 0; i < along.size(); ++i) {
      const Strand &before = *along[i], &after = *along[(i + 1) % along.size()];
      const bool forwards = runs_forwards(before);
      if (forwards != runs_forwards(after)) continue;
      auto [strands, is_hair] =
          detour_between(forwards ? before : before.reversed(), forwards ? after : after.reversed(),
                         paths[before.owner], size);
      if (strands.empty()) continue;
      if (!forwards) reverse(strands);
      if (is_hair)
        hairs.after[forwards ? &before : &after] = std::move(strands);
      else if (chord_length(strands) <= size.tiny_loop)
        hairs.tiny_loops.push_back(strands.front().a.point);
    }
  }
  return hairs;
}

/// Whether the hair leaves its loop at a corner, or where its walls cross.
bool forks(const Strand& before, const Strands& hair, const Strand& after, double width) {
  const auto differ = [](Point a, Point b) { return length(a - b) > kSameDirection; };
  const Station &out = hair.front().a, &back = hair.back().b;
  const double opening = length(out.tangent + back.tangent);
  return differ(before.b.tangent, out.tangent) || differ(back.tangent, after.a.tangent) ||
         opening > (length(back.point - out.point) <= kCrossedRoot * width ? kSameDirection : kWidestOpening);
}

Point tip_of(const Strands& hair) {
  const auto is_nearer = [root = hair.front().a.point](const Strand& a, const Strand& b) {
    return length(a.b.point - root) < length(b.b.point - root);
  };
  return std::max_element(hair.begin(), hair.end(), is_nearer)->b.point;
}

}  // namespace

void remove_hair_loops(std::vector<Strands>& loops, const std::vector<Path>& paths, HairSize size) {
  const auto is_thin = [&](const Strands& loop) { return mean_width(loop) <= size.most_width; };
  if (loops.size() < 2 || std::none_of(loops.begin(), loops.end(), is_thin)) return;
  std::vector<Strands> wide;
  std::remove_copy_if(loops.begin(), loops.end(), std::back_inserter(wide), is_thin);
  std::multimap<const Piece*, std::pair<double, double>> in_hairs;
  const Hairs hairs = find_hairs(wide, paths, size);
  for (const auto& root : hairs.after)
    for (const Strand& strand : root.second)
      in_hairs.emplace(strand.piece, std::minmax(strand.a.t, strand.b.t));
  const auto is_in_a_hair = [&](const Strand& strand) {
    const auto [first, last] = in_hairs.equal_range(strand.piece);
    const double t = (strand.a.t + strand.b.t) / 2;
    return std::any_of(
        first, last, [&](const auto& range) { return range.second.first <= t && t <= range.second.second; });
  };
  const auto is_hair = [&](const Strands& loop) {
    return std::all_of(loop.begin(), loop.end(), is_in_a_hair);
  };
  loops.erase(std::remove_if(loops.begin(), loops.end(), is_hair), loops.end());
}

Hairy with_hairs(const std::vector<Strands>& loops, const std::vector<Path>& paths, HairSize size) {
  auto [hairs, tiny_loops] = find_hairs(loops, paths, size);
  Hairy hairy{std::vector<Strands>(hairs.empty() ? 0 : loops.size()), std::move(tiny_loops)};
  for (std::size_t i = 0; i < hairy.loops.size(); ++i)
    for (std::size_t k = 0; k < loops[i].size(); ++k) {
      const Strand &before = loops[i][k], &after = loops[i][(k + 1) % loops[i].size()];
      hairy.loops[i].push_back(before);
      const auto found = hairs.find(&before);
      if (found == hairs.end()) continue;
      const Strands& hair = found->second;
      hairy.loops[i].insert(hairy.loops[i].end(), hair.begin(), hair.end());
      if (chord_length(hair) > size.speck && forks(before, hair, after, size.most_width))
        hairy.tangles.insert(hairy.tangles.end(), {before.b.point, tip_of(hair)});
    }
  return hairy;
}

}  // namespace occt_ph::detail
