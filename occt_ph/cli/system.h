// What the command asks of the operating system.
#pragma once

#include <string>
#include <vector>

namespace occt_ph::cli {

/// Readies the process, and gives the words of the call in UTF-8.
std::vector<std::string> begin_process(int argc, char** argv);

bool errors_go_to_terminal();

void ignore_interruptions();

}  // namespace occt_ph::cli
