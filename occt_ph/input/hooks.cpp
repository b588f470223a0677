#include <occt_ph/input/hooks.h>

#include <occt_ph/math/epsilons.h>

namespace occt_ph::detail {
namespace {

/// Of a piece's length. A shorter handle was meant to sit on its end.
constexpr double kOnItsEnd = 1e-3;
constexpr double kHookTurn = 0.3;  // radians

/// A handle h before a leg L makes a hook of about h^2 / L.
bool may_have_hook(const Piece& piece, bool at_start, double reach) {
  const Point handle =
      at_start ? piece.poles[1] - piece.start() : piece.poles[piece.degree() - 1] - piece.end();
  return dot(handle, handle) <= 100 * reach * piece.length_bound();
}

template <class Iterator>
double collapse_handles(Iterator end, Iterator other_end, double reach) {
  double moved = 0;
  for (auto pole = end + 1; pole != other_end && length(*pole - *end) <= reach; ++pole) {
    moved = std::max(moved, length(*pole - *end));
    *pole = *end;
  }
  return moved;
}

/// The parameter up to which an end of the piece is no longer than `size`.
double place_near_end(const Piece& piece, bool at_start, double size) {
  const double end = at_start ? 0 : 1, inwards = at_start ? 1 : -1;
  double share = 0.25;
  while (share > 10 * kRoundedAway && piece.part(end, end + inwards * share).length_bound() > size)
    share *= 0.8;
  return end + inwards * share;
}

// What is left after the cut is shifted back to the tip.
double cut_hook(Piece& piece, bool at_start, double reach) {
  if (!may_have_hook(piece, at_start, reach) || piece.length_bound() < 15 * reach) return 0;
  const double end = at_start ? 0 : 1, cut = place_near_end(piece, at_start, reach),
               moved = piece.part(end, cut).length_bound();
  if (moved > reach || std::abs(turn_angle(piece.frame(end).tangent, piece.frame(cut).tangent)) < kHookTurn)
    return 0;
  const Point tip = at_start ? piece.start() : piece.end();
  piece = at_start ? piece.part(cut, 1) : piece.part(0, cut);
  if (at_start)
    piece.shift_start(tip);
  else
    piece.shift_end(tip);
  return moved;
}

// A cut can end in the middle of the bend. A second, smaller one then takes the rest.
double cut_hook_twice(Piece& piece, bool at_start, double reach) {
  const double moved = cut_hook(piece, at_start, 0.7 * reach);
  return moved == 0 ? 0 : moved + cut_hook(piece, at_start, reach - moved);
}

}  // namespace

std::optional<Unhooked> without_hooks(const Piece& piece, const HookRule& rule, double moved, double noise) {
  const double reach = rule.reach - moved;
  if (!(reach > 0) || !(may_have_hook(piece, true, reach) || may_have_hook(piece, false, reach)))
    return std::nullopt;
  Piece plain = piece;
  const double near = std::min(reach / 2, std::max(noise, kOnItsEnd * piece.length_bound()));
  double collapsed = collapse_handles(plain.poles.begin(), plain.poles.end() - 1, near);
  collapsed = std::max(collapsed, collapse_handles(plain.poles.rbegin(), plain.poles.rend() - 1, near));
  const double room = reach - collapsed,
               first =
                   cut_hook_twice(plain, true, may_have_hook(plain, false, reach) ? room / 2 : 0.7 * room);
  const double total = collapsed + first + cut_hook_twice(plain, false, std::min(room - first, 0.7 * room));
  const bool is_cut_off = piece.length_bound() <= rule.confined_to;
  if (total == 0 || (total > noise && !is_cut_off && rule.keeps != nullptr && rule.keeps(piece, noise)))
    return std::nullopt;
  return Unhooked{std::move(plain), total};
}

std::optional<double> place_beside_hook(const Piece& piece, bool at_start, const HookRule& rule) {
  if (rule.confined_to == 0 || piece.length_bound() < 4 * rule.confined_to) return std::nullopt;
  return place_near_end(piece, at_start, rule.confined_to);
}

}  // namespace occt_ph::detail
