// Internal. The small numbers that doubles impose. Those that a tolerance imposes are in support/budget.h.
#pragma once

namespace occt_ph::detail {

/// Of a number: what a few operations round away.
constexpr double kLastDigits = 2e-15;
/// Of a number: what a polynomial's evaluation or a small linear solve rounds away.
constexpr double kRoundedAway = 1e-13;
/// Of a number: where an iteration has converged, with room for its condition.
constexpr double kConverged = 1e-11;
/// A share or an angle that only the rounding of coordinates can have made.
constexpr double kNegligibleShare = 1e-9, kNegligibleAngle = 1e-9;
/// In radians. Directions that agree this well were meant to be one, and stay so through a STEP file.
constexpr double kSameDirection = 1e-6;
/// In radians. A turn within this of a half turn goes straight back, and formulas in its cosine break down.
constexpr double kNearReversal = 1e-3;
/// The step of a finite difference, near the root of the rounding.
constexpr double kDifferenceStep = 1e-6;

}  // namespace occt_ph::detail
