#pragma once

#include <complex>

namespace occt_ph {

/// A point or a vector of the XY plane, as x + i y.
using Point2 = std::complex<double>;

}  // namespace occt_ph
