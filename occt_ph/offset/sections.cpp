#include <occt_ph/offset/sections.h>

#include <occt_ph/output/spline_joiner.h>
#include <occt_ph/ph/exact_offset.h>
#include <occt_ph/planar/joints.h>

namespace occt_ph::detail {
namespace {

/// The trial offset lies this share of the part's size away, unless the curve bends too tightly for that.
constexpr double kTrialLift = 0.02;
/// If it has to be parted, its parts measure this much better than need be: room for other distances.
constexpr double kTrialMargin = 3;
/// Shorter runs are one section without a trial.
constexpr std::ptrdiff_t kFewestTried = 3;
constexpr int kMaxLiftHalvings = 12;

/// To the side that has more room, and at most halfway to a centre of curvature.
double trial_lift(const Piece* first, const Piece* last, double size) {
  double lift = kTrialLift * size;
  for (int halving = 0; halving < kMaxLiftHalvings; ++halving, lift /= 2)
    for (const double side : {-lift, lift})
      if (std::all_of(first, last, [&](const Piece& piece) { return folds_of(piece, 2 * side).empty(); }))
        return side;
  return 0;
}

void mark_run(Piece* first, Piece* last, EdgeLimits limits) {
  const double lift = trial_lift(first, last, 2 * limits.lever);
  std::vector<Piece> trial;
  std::vector<Piece*> owners;
  for (Piece* piece = first; piece != last; ++piece) {
    add_exact_offset(*piece, 0, 1, lift, trial);
    owners.resize(trial.size(), piece);
  }
  if (first->start() == last[-1].end()) trial.back().move_end(trial.front().start());
  std::vector<std::size_t> starts = edge_starts(trial, limits);
  limits.area /= kTrialMargin;
  if (starts.size() > 1) starts = edge_starts(std::move(trial), limits);
  for (std::size_t i = 0; i < starts.size(); ++i)
    for (Piece* piece = owners[starts[i]]; piece != (i + 1 < starts.size() ? owners[starts[i + 1]] : last);
         ++piece)
      piece->lineage.section = static_cast<int>(i) + 1;
}

}  // namespace

void mark_sections(std::vector<Path>& bases) {
  std::optional<EdgeLimits> limits;
  for (Path& base : bases) {
    Piece* const end = base.pieces.data() + base.pieces.size();
    for (Piece *first = base.pieces.data(), *last = first; first != end; first = last) {
      for (++last; last != end && last->lineage.edge == first->lineage.edge &&
                   last->kind == Piece::Kind::Bezier && first->kind == Piece::Kind::Bezier &&
                   kink(last[-1], *last) < kInfinity;)
        ++last;
      if (last - first < kFewestTried) {
        std::for_each(first, last, [](Piece& piece) { piece.lineage.section = 1; });
        continue;
      }
      if (!limits) limits = edge_limits(bases, 0);
      mark_run(first, last, *limits);
    }
  }
}

}  // namespace occt_ph::detail
