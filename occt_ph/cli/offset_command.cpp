#include <occt_ph/cli/command.h>

#include <occt_ph/cli/input.h>
#include <occt_ph/occt/formats.h>
#include <occt_ph/occt/offset.h>
#include <occt_ph/offset/described.h>

namespace occt_ph::cli {
namespace {

class OffsetCommand : public Command {
 public:
  Usage usage() override {
    detail::Options options = detail::options_of(options_);
    options.insert(options.begin(),
                   {"distance", &distance_, "In mm. Positive grows a region, and is left of an open path"});
    return {
        "offset",
        "Offset planar faces, wires and edges",
        "  occt-ph offset letters.step --distance 0.1 -o kerf.step\n"
        "  occt-ph offset pocket.brep --distance -3 --count 5 -o passes.step\n"
        "  occt-ph offset plate.igs --distance 2 --join sharp --fill -o rim.step\n"
        "  occt-ph offset path.step --distance 1.5 --cap round --fill -o slot.step",
        options,
        {"distance"},
        {{"base", &base_path_, "Also write the PH base, from which the result is at exactly the distance"}}};
  }

  Outcome run(const std::filesystem::path& input, const std::function<void()>& work_begins) override {
    options_.keep_base = !base_path_.empty();
    if (options_.keep_base) detail::format_of(base_path_);
    const TopoDS_Shape source = read_input(input);
    work_begins();
    const OcctOffsetResult result = offset_with_report(source, distance_, options_);
    const std::string summary = result.report.edges == 0
                                    ? "Nothing is left at this distance; the shape is empty"
                                    : counts_text(result.report);
    Outcome outcome{source, result.shape, summary, result.report.notes, detail::record_of(result.report), {}};
    if (options_.keep_base) outcome.more_files.emplace_back(base_path_, result.base);
    return outcome;
  }

 private:
  double distance_ = 0;
  OffsetOptions options_;
  std::string base_path_;
};

}  // namespace

std::unique_ptr<Command> offset_command() { return std::make_unique<OffsetCommand>(); }

}  // namespace occt_ph::cli
