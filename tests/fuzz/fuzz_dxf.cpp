#include "drawing_check.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  check_reading({bytes, size}, occt_ph::DrawingFormat::Dxf);
  return 0;
}
