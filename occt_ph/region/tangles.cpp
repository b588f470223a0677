#include <occt_ph/region/tangles.h>

#include <occt_ph/math/box_tree.h>
#include <occt_ph/math/epsilons.h>
#include <occt_ph/planar/strand.h>

namespace occt_ph::detail {
namespace {

/// In radians. Walls that part at a wider angle cannot cross again unseen.
constexpr double kNarrowTip = 0.3;
/// At a narrower angle, a fit can make them change sides anywhere.
constexpr double kClosedTip = 0.045;

struct Corner {
  const Strand *in, *out;
  Piece* begins;  // the piece that starts here, if any
};

bool are_opposed(const Strand& in, const Strand& out, double angle) {
  return length(in.b.tangent + out.a.tangent) < angle;
}

// The tangents put each wall on one side of the other, and further on it is on the opposite side.
bool walls_cross(const Strand& in, const Strand& out) {
  if (!are_opposed(in, out, kNarrowTip) || are_opposed(in, out, kSameDirection)) return false;
  const bool in_is_shorter = in.chord() < out.chord();
  const auto has_crossed = [&](double share) {
    const Point on_wall = (in_is_shorter ? in.reversed() : out).at_share(share).point;
    const Station foot = (in_is_shorter ? out : in).foot(on_wall);
    return cross(foot.tangent, on_wall - foot.point) * cross(in.b.tangent, out.a.tangent) < 0;
  };
  return has_crossed(0.5) || has_crossed(0.99);
}

// Where two curves all but touch, the least move shifts their crossing far. It is no corner to put a mitre
// on, unless the source has it.
bool is_made_tip(const Corner& corner) {
  return corner.begins != nullptr && !corner.begins->lineage.at_head &&
         are_opposed(*corner.in, *corner.out, kNearReversal);
}

}  // namespace

bool has_unsure_tip(const Path& loop) {
  for (std::size_t i = 0; i < loop.pieces.size(); ++i) {
    const Piece &in = loop.pieces[i], &out = loop.pieces[(i + 1) % loop.pieces.size()];
    const double opening = length(in.frame(1).tangent + out.frame(0).tangent);
    if (opening < kClosedTip) return true;
    if (opening >= kNarrowTip) continue;
    Strands before, after;
    add_strands(in, 0, 0, 1, 0, before);
    add_strands(out, 0, 0, 1, 0, after);
    if (!before.empty() && !after.empty() && walls_cross(before.back(), after.front())) return true;
  }
  return false;
}

std::vector<Point> settle_tangles(std::vector<Path>& loops, double reach, double thin) {
  std::vector<Point> tangles;
  std::vector<Strands> all(loops.size());
  std::vector<Corner> corners;
  std::vector<Box> boxes;
  for (std::size_t i = 0; i < loops.size(); ++i) {
    Strands& loop = all[i];
    add_strands(loops[i], 0, loop);
    const bool is_thin = mean_width(loop) <= thin;
    if (is_thin) tangles.push_back(loop.front().a.point);
    for (std::size_t k = 0; k < loop.size(); ++k) {
      const Strand &in = loop[(k + loop.size() - 1) % loop.size()], &out = loop[k];
      Piece* begins = out.a.t == 0 ? &loops[i].pieces[out.piece - loops[i].pieces.data()] : nullptr;
      corners.push_back({&in, &out, begins});
      if (walls_cross(in, out) || (is_thin && k > 0 && are_opposed(in, out, kNarrowTip)))
        tangles.push_back(out.a.point);
      boxes.push_back(Box::around(out.a.point, reach));
    }
  }
  BoxTree(boxes).pairs([&](int first, int second) {
    const Corner &a = corners[first], &b = corners[second];
    const auto turns_into = [&](const Corner& from) {
      return are_opposed(*from.in, *a.out, kNearReversal) || are_opposed(*from.in, *b.out, kNearReversal);
    };
    if (turns_into(a) || turns_into(b)) tangles.push_back(a.out->a.point);
    if (is_made_tip(a) && is_made_tip(b)) a.begins->smooth_start = b.begins->smooth_start = true;
  });
  return tangles;
}

}  // namespace occt_ph::detail
