#pragma once

#include <TopoDS_Shape.hxx>

#include <filesystem>
#include <functional>

namespace occt_ph::cli {

/// Set once: how to tell the user of a failure from which the process cannot go on. It gets the sentence, and
/// gives the text for standard output.
void set_last_words(std::function<std::string(const std::string&)> format);

/// read_shape, except that a file on which OCCT crashes or hangs ends the process with a sentence and exit
/// code 1.
TopoDS_Shape read_input(const std::filesystem::path& path);

}  // namespace occt_ph::cli
