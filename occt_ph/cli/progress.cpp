#include <occt_ph/cli/progress.h>

#include <occt_ph/cli/system.h>

#include <iostream>

namespace occt_ph::cli {

void ProgressLine::show(double share) {
  if (std::chrono::steady_clock::now() - start_ < std::chrono::milliseconds(300) || !errors_go_to_terminal())
    return;
  std::cerr << "\rocct-ph: " << static_cast<int>(100 * share) << "% done; Ctrl-C cancels" << std::flush;
  shown_ = true;
}

ProgressLine::~ProgressLine() {
  if (shown_) std::cerr << "\r\033[K" << std::flush;
}

}  // namespace occt_ph::cli
