// OCCT's readers crash or hang on some damaged files.
#pragma once

#include <filesystem>
#include <functional>
#include <string>

namespace occt_ph::cli {

/// Set once: how to tell the user of a failure from which the process cannot go on. It gets the sentence, and
/// gives the text for standard output.
void set_last_words(std::function<std::string(const std::string&)> format);

/// Calls `read`. If that crashes or hangs, the process ends with a sentence and exit code 1, except on
/// Windows.
void guard_reading(const std::filesystem::path& path, const std::function<void()>& read);

}  // namespace occt_ph::cli
