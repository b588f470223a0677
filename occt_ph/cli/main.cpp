#include <occt_ph/cli/arguments.h>
#include <occt_ph/cli/input.h>
#include <occt_ph/cli/json.h>
#include <occt_ph/cli/plot.h>
#include <occt_ph/occt/formats.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <iostream>
#include <list>

namespace occt_ph::cli {
namespace {

using Clock = std::chrono::steady_clock;

void write_files(const Call& call, const Outcome& outcome) {
  std::vector<std::pair<std::filesystem::path, std::string>> texts;
  const auto add_shape = [&](const std::filesystem::path& path, const TopoDS_Shape& shape) {
    texts.emplace_back(path, detail::shape_text(shape, detail::format_of(path)));
  };
  if (!call.output.empty()) add_shape(call.output, outcome.built);
  for (const auto& [path, shape] : outcome.more_files) {
    if (std::filesystem::weakly_canonical(std::filesystem::absolute(path)) ==
        std::filesystem::weakly_canonical(std::filesystem::absolute(call.output)))
      throw Error(ErrorCode::InvalidOption, "Two results would both go to \"" + call.output + "\".");
    add_shape(path, shape);
  }
  if (!call.plot.empty()) texts.emplace_back(call.plot, plot_svg(outcome.source, outcome.result));
  // From here on an interruption would leave a temporary file, and there is little left to wait for.
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) std::signal(signal, SIG_IGN);
  std::list<detail::PendingFile> files;
  for (const auto& [path, text] : texts) files.emplace_back(path, text);
  for (detail::PendingFile& file : files) file.commit();
}

void add_notes(const std::vector<std::string>& notes, Outcome& outcome) {
  if (notes.empty()) return;
  outcome.notes.insert(outcome.notes.begin(), notes.begin(), notes.end());
  detail::Record& report = outcome.report;
  auto field = std::find_if(report.begin(), report.end(),
                            [](const detail::Field& each) { return each.name == "notes"; });
  if (field == report.end()) field = report.insert(field, {"notes", {}});
  field->value = detail::list_of(outcome.notes);
}

void check_file_names(const Call& call) {
  if (call.command->usage().writes_shape) detail::format_of(call.output);
  std::string extension = std::filesystem::path(call.plot).extension();
  std::transform(extension.begin(), extension.end(), extension.begin(),
                 [](unsigned char c) { return std::tolower(c); });
  if (!call.plot.empty() && extension != ".svg")
    throw Error(ErrorCode::InvalidOption, "The plot's name must end in .svg.");
}

void run(int argc, char** argv, bool json) {
  std::vector<std::unique_ptr<Command>> commands;
  for (const auto make : {offset_command, fair_command, refit_command, convert_command, interpolate_command,
                          transition_command, smooth_corners_command, inspect_command})
    commands.push_back(make());
  const Call call = parse_arguments(argc, argv, commands);
  if (call.command == nullptr) return;
  check_file_names(call);

  Clock::time_point start = Clock::now();
  Outcome outcome = call.command->run(call.input, [&] { start = Clock::now(); });
  outcome.report.push_back({"seconds", {std::chrono::duration<double>(Clock::now() - start).count()}});
  add_notes(outcome.source.points.notes, outcome);
  write_files(call, outcome);
  if (json) {
    std::cout << json_line(outcome.report);
    return;
  }
  for (const std::string& note : outcome.notes) std::cerr << "occt-ph: " << note << '\n';
  std::cout << (call.output.empty() ? outcome.summary : call.output + ": " + outcome.summary + ".") << '\n';
}

std::string error_json(const Error& error) {
  detail::Record record{{"error", {std::string(error.what())}}, {"code", {std::string(name(error.code()))}}};
  if (!error.places().empty()) record.push_back({"places", detail::list_of(error.places())});
  return json_line(record);
}

int fail(const Error& error, bool json) {
  if (json) std::cout << error_json(error);
  std::cerr << "occt-ph: " << error.what() << '\n';
  return error.code() == ErrorCode::InvalidOption ? 2 : 1;
}

}  // namespace

}  // namespace occt_ph::cli

int main(int argc, char** argv) {
  using namespace occt_ph;
  const bool json =
      std::any_of(argv + 1, argv + argc, [](const char* word) { return std::string_view(word) == "--json"; });
  std::signal(SIGXFSZ, SIG_IGN);  // a file that is too large then fails like any other write
  try {
    if (json)
      cli::set_last_words([](const std::string& sentence) {
        return cli::error_json({ErrorCode::File, sentence});
      });
    cli::run(argc, argv, json);
    return 0;
  } catch (const Error& error) {
    return cli::fail(error, json);
  } catch (const std::bad_alloc&) {
    return cli::fail({ErrorCode::Limit, "There is not enough memory for this job."}, json);
  } catch (const std::filesystem::filesystem_error& error) {
    return cli::fail({ErrorCode::File, error.what()}, json);
  } catch (const std::exception& error) {
    return cli::fail({ErrorCode::Unresolved, std::string("The job failed unexpectedly: ") + error.what()},
                     json);
  }
}
