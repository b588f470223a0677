#pragma once

namespace occt_ph {

/// Controllers lose digits on larger radii, and stall on shorter moves. In mm.
constexpr double kDefaultMaxRadius = 10'000;
constexpr double kDefaultMinLength = 0.01;

}  // namespace occt_ph
