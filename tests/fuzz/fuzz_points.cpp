// Any bytes give finite points, or an Error.
#include <occt_ph/geometry/point_file.h>
#include <occt_ph/math/vec3.h>

#include <cstdlib>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  using namespace occt_ph;
  try {
    for (const Vec3 point : parse_points({bytes, size}).points)
      if (!is_finite(point)) std::abort();
  } catch (const Error& error) {
    if (*error.what() == 0) std::abort();
  }
  return 0;
}
