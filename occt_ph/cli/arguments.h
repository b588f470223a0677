#pragma once

#include <occt_ph/cli/command.h>

#include <map>

namespace occt_ph::cli {

struct Call {
  Command* command = nullptr;  ///< None if help or the version was asked for, and has been printed.
  InputFile input;
  std::filesystem::path output, plot;
  // For a command that has no such option of its own.
  std::optional<double> tolerance;
  std::optional<DrawingForm> form;
  /// For each option of the command that takes a word and was given, that word.
  std::map<std::string, std::string> words;
};

/// Nothing if the command has no option of this name.
const detail::Option* find_option(const Usage& usage, std::string_view name);

/// Fills in the chosen command's options. Throws Error on a bad call.
Call parse_arguments(const std::vector<std::string>& words,
                     const std::vector<std::unique_ptr<Command>>& commands);

}  // namespace occt_ph::cli
