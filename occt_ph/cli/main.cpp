#include <occt_ph/cli/arguments.h>
#include <occt_ph/cli/crash_guard.h>
#include <occt_ph/cli/input.h>
#include <occt_ph/cli/json.h>
#include <occt_ph/cli/output.h>
#include <occt_ph/cli/system.h>
#include <occt_ph/formats/files.h>

#include <algorithm>
#include <chrono>
#include <iostream>

namespace occt_ph::cli {
namespace {

using Clock = std::chrono::steady_clock;

void run(const std::vector<std::string>& words, bool json) {
  std::vector<std::unique_ptr<Command>> commands;
  for (const auto make : {offset_command, relieve_command, fair_command, refit_command, convert_command,
                          interpolate_command, transition_command, smooth_corners_command, inspect_command})
    commands.push_back(make());
  Call call = parse_arguments(words, commands);
  if (call.command == nullptr) return;
  Output output(call);

  Clock::time_point start = Clock::now();
  call.input.work_begins = [&] { start = Clock::now(); };
  call.input.shape_is_read = [&](const Shape& source) { output.spare_arcs_of(source); };
  Outcome outcome = call.command->run(call.input);
  output.finish(outcome);
  outcome.record.push_back({"seconds", {std::chrono::duration<double>(Clock::now() - start).count()}});
  output.write(outcome);
  if (json) {
    std::cout << json_line(outcome.record);
    return;
  }
  for (const std::string& note : outcome.report.notes) std::cerr << "occt-ph: " << note << '\n';
  const std::string summary = outcome.summary(outcome.report);
  std::cout << (call.output.empty() ? summary : detail::path_text(call.output) + ": " + summary + ".")
            << '\n';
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
  const std::vector<std::string> words = cli::begin_process(argc, argv);
  const bool json = std::find(words.begin(), words.end(), "--json") != words.end();
  try {
    if (json)
      cli::set_last_words([](const std::string& sentence) {
        return cli::error_json({ErrorCode::File, sentence});
      });
    cli::run(words, json);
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
