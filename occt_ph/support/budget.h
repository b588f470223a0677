// Internal. How an offset spends its tolerance. A share that one stage leaves goes to the next that can use
// it: the fit takes what reading has left, and absorbing short edges or changing the form takes the rest.
#pragma once

namespace occt_ph::detail {

namespace share {

constexpr double kFlatness = 0.15;    ///< Projecting into the plane.
constexpr double kCleaning = 0.2;     ///< Welding ends, and removing hooks and tiny edges.
constexpr double kFit = 0.35;         ///< From the source to its base.
constexpr double kFolds = 0.1;        ///< Following the centres of a tight bend.
constexpr double kCoincidence = 0.1;  ///< Taking points that all but coincide for one.
constexpr double kTouching = 0.03;    ///< Parting source loops that touch.
constexpr double kPinches = 0.05;     ///< Parting a band's loops that touch.
constexpr double kJoints = 0.02;      ///< Making one edge of pieces that all but share a tangent.

constexpr double kBase = kFlatness + kCleaning + kFit;
constexpr double kWhole = kBase + kFolds + kCoincidence + kTouching + kPinches + kJoints;
static_assert(kWhole > 0.999 && kWhole < 1.001);

/// Where the exact offset is only the target of another fit, that one gets most of the fit's share.
constexpr double kFitBeforeForm = 0.03;
/// The unit of cleaning: a weld may move a curve by two of these, a tiny edge by two, and a hook by one.
constexpr double kSlack = kCleaning / 5;
/// The radius within which points coincide. Tracing may be off by 20 of them.
constexpr double kEpsilon = kCoincidence / 20;

}  // namespace share

/// In mm. OCCT cannot tell points this close apart.
constexpr double kConfusion = 1e-7;

}  // namespace occt_ph::detail
