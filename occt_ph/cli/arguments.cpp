#include <occt_ph/cli/arguments.h>

#include <occt_ph/geometry/error.h>

#include <CLI/CLI.hpp>

namespace occt_ph::cli {
namespace {

std::string flag_of(std::string name) {
  std::replace(name.begin(), name.end(), '_', '-');
  return "--" + name;
}

// CLI11 would read an empty word as 0.
std::string check_number(const std::string& word) {
  double value = 0;
  return CLI::detail::lexical_cast(word, value) ? "" : "\"" + word + "\" is not a number";
}

Vec3 to_vector(const std::string& flag, const std::string& word) {
  const std::vector<std::string> parts = CLI::detail::split(word, ',');
  std::array<double, 3> values{};
  bool sound = parts.size() == 2 || parts.size() == 3;
  for (std::size_t i = 0; sound && i < parts.size(); ++i)
    sound = CLI::detail::lexical_cast(parts[i], values[i]);
  if (!sound) throw CLI::ValidationError(flag, "give two or three numbers, as 1,0 or 0,0,1");
  return {values[0], values[1], values[2]};
}

struct AddOption {
  CLI::App& app;
  std::string flag, help;

  CLI::Option* operator()(bool* target) const { return app.add_flag(flag, *target, help); }
  CLI::Option* operator()(int* target) const {
    return app.add_option(flag, *target, help)->type_name("N")->check(check_number);
  }
  CLI::Option* operator()(std::optional<int>* target) const {
    return app
        .add_option_function<int>(
            flag, [target](int value) { *target = value; }, help)
        ->type_name("N")
        ->check(check_number);
  }
  template <class Number>
  CLI::Option* operator()(Number* target) const {
    return app
        .add_option_function<double>(
            flag, [target](double value) { *target = value; }, help)
        ->type_name("NUMBER")
        ->check(check_number);
  }
  CLI::Option* operator()(Vec3* target) const { return add_vector(target); }
  CLI::Option* operator()(std::optional<Vec3>* target) const { return add_vector(target); }
  template <class Vector>
  CLI::Option* add_vector(Vector* target) const {
    const auto set = [target, flag = flag](const std::string& word) { *target = to_vector(flag, word); };
    return app.add_option_function<std::string>(flag, set, help)->option_text("X,Y[,Z]");
  }
  CLI::Option* operator()(std::vector<Vec3>* target) const {
    const auto set = [target, flag = flag](const std::vector<std::string>& words) {
      for (const std::string& word : words) target->push_back(to_vector(flag, word));
    };
    return app.add_option_function<std::vector<std::string>>(flag, set, help)->option_text("X,Y[,Z] ...");
  }
  CLI::Option* operator()(std::vector<double>* target) const {
    return app.add_option(flag, *target, help)->delimiter(',')->option_text("K,K,...");
  }
  CLI::Option* operator()(const detail::Choice& choice) const {
    const auto set = [choice](const std::string& word) {
      choice.choose(std::find(choice.words.begin(), choice.words.end(), word) - choice.words.begin());
    };
    return app.add_option_function<std::string>(flag, set, help)
        ->transform(CLI::IsMember(choice.words, CLI::ignore_case))
        ->option_text(CLI::detail::join(choice.words, "|"));
  }
};

void add_command(CLI::App& app, Command& command, Call& call) {
  const Usage usage = command.usage();
  CLI::App& sub = *app.add_subcommand(usage.name, usage.purpose);
  sub.footer(std::string("Examples:\n") + usage.examples);
  sub.add_option("IN", call.input, "The input file")->type_name("")->required();
  if (usage.writes_shape)
    sub.add_option("-o,--output", call.output, "The STEP, IGES or BREP file to write")
        ->type_name("FILE")
        ->required();
  for (const detail::Option& option : usage.options)
    std::visit(AddOption{sub, flag_of(option.name), option.help}, option.target)
        ->required(std::find(usage.required.begin(), usage.required.end(), option.name) !=
                   usage.required.end());
  for (const PathOption& path : usage.paths)
    sub.add_option(flag_of(path.name), *path.target, path.help)->type_name("FILE");
  sub.add_option("--plot", call.plot, "Also draw the source, the result and their curvature combs")
      ->type_name("FILE.svg");
  sub.add_flag("--json", "Print the report as JSON");
  sub.callback([&] { call.command = &command; });
}

}  // namespace

Call parse_arguments(int argc, char** argv, const std::vector<std::unique_ptr<Command>>& commands) {
  CLI::App app(
      "Offsets and fair curves for STEP, IGES and BREP files, within a stated tolerance. Lengths are mm.",
      "occt-ph");
  app.set_version_flag("--version", "occt-ph " OCCT_PH_VERSION);
  app.require_subcommand(0, 1);
  Call call;
  for (const std::unique_ptr<Command>& command : commands) add_command(app, *command, call);
  app.footer(
      "Examples:\n"
      "  occt-ph offset letters.step --distance 0.1 -o kerf.step\n"
      "  occt-ph fair scan.csv --tolerance 0.05 -o smooth.step\n"
      "  occt-ph offset --help\n\n"
      "Exit codes: 0 done, 1 cannot be done, 2 bad call.");
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return {};
  } catch (const CLI::ParseError& failure) {
    const std::string name =
        app.get_subcommands().empty() ? "" : app.get_subcommands().front()->get_name() + " ";
    throw Error(ErrorCode::InvalidOption, failure.what() + (". See occt-ph " + name + "--help."));
  }
  if (call.command == nullptr)
    throw Error(ErrorCode::InvalidOption, "Name a command, such as offset. See occt-ph --help.");
  return call;
}

}  // namespace occt_ph::cli
