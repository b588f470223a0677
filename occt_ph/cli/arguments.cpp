#include <occt_ph/cli/arguments.h>

#include <occt_ph/formats/files.h>
#include <occt_ph/formats/text.h>
#include <occt_ph/formats/units.h>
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

double to_unit(const std::string& flag, std::string_view name) {
  const std::optional<double> unit = detail::unit_named(name);
  if (!unit)
    throw CLI::ValidationError(
        flag, detail::in_quotes(name) + " is not a unit. Use " + detail::common_unit_names());
  return *unit;
}

double to_length(const std::string& flag, const std::string& word) {
  double bare = 0;
  if (CLI::detail::lexical_cast(word, bare)) return bare;
  std::string_view rest = word;
  const std::optional<double> value = detail::take_number(rest);
  if (!value || rest.empty() || rest.find_first_of("0123456789.,") != std::string_view::npos)
    throw CLI::ValidationError(flag, check_number(word));
  return *value * to_unit(flag, detail::without_blanks(rest));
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
    if (help.find(" mm") != std::string::npos) {
      const auto set = [target, flag = flag](const std::string& word) { *target = to_length(flag, word); };
      return app.add_option_function<std::string>(flag, set, help)->type_name("LENGTH");
    }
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

void add_file_options(CLI::App& sub, const Usage& usage, Call& call) {
  const auto add_names = [&](const char* flag, std::vector<std::string>& names, const char* help) {
    sub.add_option_function<std::string>(
           flag, [&names](const std::string& name) { names.push_back(name); }, help)
        ->type_name("NAME")
        ->trigger_on_parse();
  };
  add_names("--layer", call.input.layers.work, "Work on this layer of a drawing; may repeat (default: all)");
  if (usage.writes_shape)
    add_names("--keep-layer", call.input.layers.keep, "Copy this layer through unchanged; may repeat");
  sub.add_option_function<std::string>(
         "--units", [&call](const std::string& name) { call.input.unit = to_unit("--units", name); },
         "What a file without a unit is in: " + detail::common_unit_names())
      ->type_name("UNIT");
  if (usage.writes_shape && find_option(usage, "tolerance") == nullptr)
    AddOption{sub, "--tolerance", "For writing DXF or SVG, in mm (default 0.001)"}(&call.tolerance);
  if (usage.writes_shape && find_option(usage, "form") == nullptr)
    AddOption{sub, "--form",
              "The curves of a drawing (default: arcs in DXF, and compact, which is cubics, in SVG)"}(
        detail::choice<DrawingForm>(call.form, {"exact", "compact", "arcs"}));
}

/// The same option, whose word the call records.
detail::Option recorded(detail::Option option, Call& call) {
  if (auto* choice = std::get_if<detail::Choice>(&option.target))
    choice->choose = [&call, name = option.name, own = *choice](std::size_t index) {
      call.words[name] = own.words[index];
      own.choose(index);
    };
  return option;
}

void add_command(CLI::App& app, Command& command, Call& call) {
  const Usage usage = command.usage();
  CLI::App& sub = *app.add_subcommand(usage.name, usage.purpose);
  sub.footer(std::string("Examples:\n") + usage.examples);
  const auto add_path = [&](const std::string& flag, std::filesystem::path& path, const char* help) {
    return sub.add_option_function<std::string>(
        flag, [&path](const std::string& name) { path = detail::path_of(name); }, help);
  };
  add_path("IN", call.input.path, "The input file")->type_name("")->required();
  if (usage.writes_shape)
    add_path("-o,--output", call.output, "The DXF, SVG, STEP, IGES or BREP file to write")
        ->type_name("FILE")
        ->required();
  for (const detail::Option& option : usage.options)
    std::visit(AddOption{sub, flag_of(option.name), option.help}, recorded(option, call).target)
        ->required(std::find(usage.required.begin(), usage.required.end(), option.name) !=
                   usage.required.end());
  for (const PathOption& path : usage.paths)
    add_path(flag_of(path.name), *path.target, path.help)->type_name("FILE");
  add_file_options(sub, usage, call);
  add_path("--plot", call.plot, "Also draw the source, the result and their curvature combs")
      ->type_name("FILE.svg");
  sub.add_flag("--json", "Print the report as JSON");
  sub.callback([&] { call.command = &command; });
}

}  // namespace

const detail::Option* find_option(const Usage& usage, std::string_view name) {
  const auto found = std::find_if(usage.options.begin(), usage.options.end(),
                                  [&](const detail::Option& option) { return option.name == name; });
  return found == usage.options.end() ? nullptr : &*found;
}

Call parse_arguments(const std::vector<std::string>& words,
                     const std::vector<std::unique_ptr<Command>>& commands) {
  CLI::App app(
      "Offsets and fair curves for DXF, SVG, STEP, IGES and BREP files, within a stated tolerance.\n"
      "Lengths are mm, unless they carry a unit, as in 0.005in.",
      "occt-ph");
  app.set_version_flag("--version", "occt-ph " OCCT_PH_VERSION);
  app.require_subcommand(0, 1);
  Call call;
  for (const std::unique_ptr<Command>& command : commands) add_command(app, *command, call);
  app.footer(
      "Examples:\n"
      "  occt-ph offset part.dxf --distance 0.1 --open keep -o kerf.dxf\n"
      "  occt-ph offset logo.svg --distance 2 -o plate.step\n"
      "  occt-ph fair scan.csv --tolerance 0.05 -o smooth.step\n"
      "  occt-ph offset --help\n\n"
      "Exit codes: 0 done, 1 cannot be done, 2 bad call.");
  try {
    app.parse(std::vector<std::string>(words.rbegin(), words.rend() - (words.empty() ? 0 : 1)));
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
