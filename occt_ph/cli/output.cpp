#include <occt_ph/cli/output.h>

#include <occt_ph/cli/file_names.h>
#include <occt_ph/cli/plot.h>
#include <occt_ph/cli/shape_files.h>
#include <occt_ph/cli/system.h>
#include <occt_ph/formats/figures.h>
#include <occt_ph/spline/arc_limits.h>
#include <occt_ph/support/budget.h>
#include <occt_ph/support/precision.h>

#include <list>
#include <set>

namespace occt_ph::cli {
namespace {

/// Of the tolerance, what a command may use before its result is printed, or refitted and printed. The refit
/// also gets all that the command leaves.
constexpr double kBeforePrinting = 0.99, kBeforeRefitting = 0.9;

void set_field(detail::Record& record, const char* name, const detail::Value& value) {
  for (detail::Field& field : record)
    if (field.name == name) field.value = value;
}

void add_to(std::vector<std::string>& notes, const std::vector<std::string>& more) {
  notes.insert(notes.end(), more.begin(), more.end());
}

}  // namespace

Output::Output(const Call& call) : call_(call) {
  const Usage usage = call.command->usage();
  check_names(usage);
  const detail::Option* own = find_option(usage, "tolerance");
  double* tolerance = own != nullptr ? std::get<double*>(own->target) : nullptr;
  printing_.tolerance = tolerance != nullptr ? *tolerance : call.tolerance.value_or(printing_.tolerance);
  const std::optional<DrawingFormat> format = drawing_format(call.output);
  if (!format) return;
  detail::check_tolerance_and_gap(printing_.tolerance, std::nullopt);
  const double share = settle_form(usage, *format) ? kBeforePrinting : kBeforeRefitting;
  if (tolerance != nullptr) *tolerance = std::max(share * *tolerance, detail::kConfusion);
}

void Output::check_names(const Usage& usage) const {
  std::vector<std::filesystem::path> names;
  if (usage.writes_shape) names.push_back(call_.output);
  for (const PathOption& path : usage.paths)
    if (!path.target->empty()) names.push_back(*path.target);
  std::for_each(names.begin(), names.end(), require_shape_name);
  if (!call_.plot.empty()) {
    detail::require_option(extension_of(call_.plot) == ".svg", "The plot's name must end in .svg.");
    names.push_back(call_.plot);
  }
  std::set<std::filesystem::path> places;
  for (const std::filesystem::path& name : names)
    detail::require_option(
        places.insert(std::filesystem::weakly_canonical(std::filesystem::absolute(name))).second,
        "Two results would both go to \"" + path_text(name) + "\".");
}

bool Output::settle_form(const Usage& usage, DrawingFormat format) {
  const bool is_dxf = format == DrawingFormat::Dxf;
  printing_.form = call_.form;
  const detail::Option* own = find_option(usage, find_option(usage, "form") != nullptr ? "form" : "to");
  if (call_.form || own == nullptr) return is_dxf && call_.form == DrawingForm::Exact;
  if (const auto given = call_.words.find(own->name); given != call_.words.end()) {
    printing_.form = DrawingForm::Exact;
    return is_dxf || given->second == "arcs";
  }
  const auto& choice = std::get<detail::Choice>(own->target);
  const auto arcs = std::find(choice.words.begin(), choice.words.end(), "arcs");
  if (!is_dxf || arcs == choice.words.end()) return false;
  choice.choose(arcs - choice.words.begin());
  const detail::Option* limit = find_option(usage, "max_radius");
  if (limit != nullptr && *std::get<double*>(limit->target) == kDefaultMaxRadius)
    max_radius_ = std::get<double*>(limit->target);
  return true;
}

void Output::spare_arcs_of(const Shape& source) {
  if (max_radius_ != nullptr)
    *max_radius_ = detail::radius_limit_for(source, *max_radius_, printing_.tolerance);
}

void Output::finish(Outcome& outcome) {
  std::vector<std::string>& notes = outcome.report.notes;
  notes.insert(notes.begin(), outcome.source.notes.begin(), outcome.source.notes.end());
  if (const std::optional<DrawingFormat> format = drawing_format(call_.output)) {
    print_result(outcome, *format);
  } else if (!call_.output.empty()) {
    if (call_.form) notes.emplace_back("The output is no drawing, so --form has no effect.");
    if (call_.tolerance) notes.emplace_back("The output is no drawing, so --tolerance has no effect.");
    const std::vector<Figure>& kept = outcome.source.rest.figures;
    Shape with_kept = kept.empty() ? Shape() : outcome.result;
    for (const Figure& figure : kept)
      with_kept.wires.insert(with_kept.wires.end(), figure.wires.begin(), figure.wires.end());
    print_ = shape_file_printer(call_.output, kept.empty() ? outcome.result : with_kept);
  }
  const auto is_notes = [](const detail::Field& field) { return field.name == "notes"; };
  if (!notes.empty() && std::none_of(outcome.record.begin(), outcome.record.end(), is_notes))
    outcome.record.push_back({"notes", {}});
  set_field(outcome.record, "notes", detail::list_of(notes));
}

void Output::print_result(Outcome& outcome, DrawingFormat format) {
  Report& report = outcome.report;
  DrawingFile drawing = outcome.source.rest;
  add_shape(drawing, outcome.result, outcome.source.pens);
  drawing.uncertainty += report.error_bound;
  add_to(report.notes, drawing.notes);
  PrintedDrawing printed = print_drawing(std::move(drawing), format, printing_);
  drawing_ = std::move(printed.bytes);
  add_to(report.notes, printed.report.notes);
  if (printed.refitted && format == DrawingFormat::Dxf && !printing_.form)
    report.notes.emplace_back(
        "The curves are written as arcs, which every program reads. --form exact keeps them.");

  report.error_bound = printed.report.error_bound;
  report.edges = printed.report.edges;
  report.poles = printed.report.poles;
  for (const detail::Field& field : detail::record_of(report))
    set_field(outcome.record, field.name.c_str(), field.value);
  set_field(outcome.record, "deviation", {report.error_bound});
  if (printed.refitted) set_field(outcome.record, "exact", {false});
}

std::string Output::text_of_extra(const std::filesystem::path& path, const Shape& shape,
                                  const Input& source) const {
  const std::optional<DrawingFormat> format = drawing_format(path);
  if (!format) return shape_file_printer(path, shape)();
  DrawingFile drawing = source.rest;
  drawing.figures.clear();
  add_shape(drawing, shape, source.pens);
  return print_drawing(std::move(drawing), *format, {printing_.tolerance, DrawingForm::Exact}).bytes;
}

void Output::write(const Outcome& outcome) {
  std::vector<std::pair<std::filesystem::path, std::string>> texts;
  if (!call_.output.empty())
    texts.emplace_back(call_.output, drawing_format(call_.output) ? std::move(drawing_) : print_());
  for (const auto& [path, shape] : outcome.more_files)
    texts.emplace_back(path, text_of_extra(path, shape, outcome.source));
  if (!call_.plot.empty()) texts.emplace_back(call_.plot, plot_svg(outcome.source, outcome.result));
  // From here on an interruption would leave a temporary file, and there is little left to wait for.
  ignore_interruptions();
  std::list<detail::PendingFile> files;
  for (const auto& [path, text] : texts) files.emplace_back(path, text);
  for (detail::PendingFile& file : files) file.commit();
}

}  // namespace occt_ph::cli
