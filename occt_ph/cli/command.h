// What a subcommand provides. main.cpp parses, writes the files and prints.
//
// Drawings need no code in a command. Its number options take a unit if their help says " mm". Its
// `tolerance`, a plain double, covers the written file too, and its `form` or `to` says what curves that has.
// Without them, it gets flags for both.
#pragma once

#include <occt_ph/cli/input.h>
#include <occt_ph/cli/progress.h>
#include <occt_ph/fair/fair.h>
#include <occt_ph/support/record.h>

#include <filesystem>
#include <memory>

namespace occt_ph::cli {

struct Outcome {
  Input source;
  Shape result;
  Report report;
  detail::Record record;
  /// One line, without the file's name. Writing a drawing may change the report before this is called.
  std::function<std::string(const Report&)> summary;
  std::vector<std::pair<std::filesystem::path, Shape>> more_files = {};
};

struct PathOption {
  const char* name;
  std::filesystem::path* target;
  const char* help;
};

struct Usage {
  const char* name;
  const char* purpose;
  const char* examples;
  detail::Options options;
  std::vector<std::string> required;
  std::vector<PathOption> paths = {};
  bool writes_shape = true;
};

class Command {
 public:
  virtual ~Command() = default;

  /// Its options point into the command.
  virtual Usage usage() = 0;

  virtual Outcome run(const InputFile& file) = 0;

 protected:
  /// The options, with their progress shown on a terminal.
  template <class Options>
  static Options watched(Options options) {
    options.progress = [line = std::make_shared<ProgressLine>()](double share) {
      return line->show(share), true;
    };
    return options;
  }
};

std::unique_ptr<Command> offset_command();
std::unique_ptr<Command> relieve_command();
std::unique_ptr<Command> fair_command();
std::unique_ptr<Command> refit_command();
std::unique_ptr<Command> convert_command();
std::unique_ptr<Command> interpolate_command();
std::unique_ptr<Command> transition_command();
std::unique_ptr<Command> smooth_corners_command();
std::unique_ptr<Command> inspect_command();

/// With a summary such as "2 faces, 31 edges, 204 poles, within 0.0007 mm".
Outcome outcome_of(Input source, Shape result, const Report& report, detail::Record record);

detail::Option scale_option(std::optional<double>& scale);

/// Its points or its shape. An airfoil is closed.
FairResult fair_input(const Input& input, double tolerance, FairOptions options);

}  // namespace occt_ph::cli
