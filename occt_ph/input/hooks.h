// Internal. A handle that all but sits on its end makes a hook: too small to matter, with a tangent that
// misleads.
#pragma once

#include <occt_ph/planar/piece.h>

#include <optional>

namespace occt_ph::detail {

struct HookRule {
  double reach = 0;  ///< How far a piece may move to lose its hooks.

  /// Pieces for which this holds keep their hooks.
  bool (*keeps)(const Piece& piece, double noise) = nullptr;

  /// If positive, only this much of a piece moves.
  double confined_to = 0;
};

struct Unhooked {
  Piece piece;
  double moved;
};

/// For a Bezier piece that has already moved by `moved`, if it has a hook to lose. Its ends stay.
std::optional<Unhooked> without_hooks(const Piece& piece, const HookRule& rule, double moved, double noise);

/// Where to split the piece, so that only a short end of it has this hook to lose.
std::optional<double> place_beside_hook(const Piece& piece, bool at_start, const HookRule& rule);

}  // namespace occt_ph::detail
