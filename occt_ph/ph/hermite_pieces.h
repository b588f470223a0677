// Internal. The Hermite constructions as pieces, without checks.
#pragma once

#include <occt_ph/ph/ph_method.h>
#include <occt_ph/planar/piece.h>

#include <optional>

namespace occt_ph::detail {

struct HermiteData {
  Point start, first, end, last;  ///< `first` and `last` are derivatives over [0, 1].
};

/// Nothing outside its domain.
std::optional<Piece> g1_cubic(const HermiteData& data);

/// e and f are the signs of the two square roots.
Piece c1_quintic(const HermiteData& data, int e, int f);
std::array<Piece, 2> c1_cubic_pair(const HermiteData& data, int e, int f);

/// The least turning first.
std::array<Piece, 4> c1_quartics(const HermiteData& data);

/// The solution of least turning, for the quintic, the quartic or the cubic pair.
std::vector<Piece> good_c1_pieces(const HermiteData& data, PhMethod method);

}  // namespace occt_ph::detail
