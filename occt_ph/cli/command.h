// What a subcommand provides. main.cpp parses, writes the files and prints.
#pragma once

#include <occt_ph/geometry/record.h>

#include <TopoDS_Shape.hxx>

#include <filesystem>
#include <memory>

namespace occt_ph::cli {

struct Outcome {
  TopoDS_Shape source, result;
  std::string summary;  ///< One line, without the file's name.
  std::vector<std::string> notes;
  detail::Record report;
  std::vector<std::pair<std::filesystem::path, TopoDS_Shape>> more_files;
};

struct PathOption {
  const char* name;
  std::string* target;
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

  /// Reads the input, and calls `work_begins` once that is done.
  virtual Outcome run(const std::filesystem::path& input, const std::function<void()>& work_begins) = 0;
};

std::unique_ptr<Command> offset_command();

/// "2 faces, 31 edges, 204 poles, within 0.0007 mm".
std::string counts_text(const Report& report);

}  // namespace occt_ph::cli
