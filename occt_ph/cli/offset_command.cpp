#include <occt_ph/cli/command.h>

#include <occt_ph/fair/described.h>
#include <occt_ph/formats/figures.h>
#include <occt_ph/offset/described.h>

namespace occt_ph::cli {
namespace {

class OffsetCommand : public Command {
 public:
  Usage usage() override {
    detail::Options options = detail::options_of(options_);
    options.insert(options.begin(),
                   {"distance", &distance_, "In mm. Positive grows a region, and is left of an open path"});
    options.insert(options.end(), {{"fair", &fairing_,
                                    "First fair the source within this many mm. It may then be a point file"},
                                   {"closed", &closed_, "The points go all around a closed curve"},
                                   scale_option(scale_)});
    return {
        "offset",
        "Offset planar faces, wires and edges",
        "  occt-ph offset part.dxf --distance 0.005in --layer cut --keep-layer marks -o kerf.dxf\n"
        "  occt-ph offset letters.step --distance 0.1 -o kerf.step\n"
        "  occt-ph offset pocket.brep --distance -3 --count 5 --form arcs -o passes.step\n"
        "  occt-ph offset plate.igs --distance 2 --join sharp --fill -o rim.step\n"
        "  occt-ph offset path.step --distance 1.5 --cap round --fill -o slot.step\n"
        "  occt-ph offset wing.dat --scale 200 --fair 0.02 --distance -1 --form compact -o core.step",
        options,
        {"distance"},
        {{"base", &base_path_, "Also write the PH base, from which the result is at exactly the distance"}}};
  }

  Outcome run(const InputFile& file) override {
    options_.keep_base = !base_path_.empty();
    Input input = read_input(file, scale_, options_.tolerance);
    if (!fairing_ && !input.points.points.empty())
      throw Error(ErrorCode::InvalidOption,
                  "Points need a curve through them first: add --fair with how far it may be from them.");
    if (closed_ && input.points.points.empty())
      throw Error(ErrorCode::InvalidOption, "--closed goes only with points. To join ends, use --gap.");
    const std::optional<FairResult> faired = fairing_ ? std::optional(faired_source(input)) : std::nullopt;
    OffsetResult result = offset(faired ? faired->shape : input.shape, distance_, watched(options_));
    if (faired) {
      result.report.notes.insert(result.report.notes.begin(), faired->report.notes.begin(),
                                 faired->report.notes.end());
      input.pens = detail::pens_of(faired->shape, input.pens);
    }

    Outcome outcome = outcome_of(std::move(input), std::move(result.shape), result.report,
                                 detail::record_of(result.report));
    if (result.report.edges == 0)
      outcome.summary = [](const Report& /*written*/) {
        return "Nothing is left at this distance; the shape is empty";
      };
    if (faired) outcome.record.push_back({"fair", {detail::record_of(faired->report)}});
    if (options_.keep_base) outcome.more_files.emplace_back(base_path_, std::move(result.base));
    return outcome;
  }

 private:
  /// Points that close give a face.
  FairResult faired_source(const Input& input) const {
    FairOptions options;
    options.closed = closed_;
    options.gap = options_.gap;
    FairResult faired = fair_input(input, *fairing_, watched(options));
    if (!input.points.points.empty() && faired.shape.wires.front().closed)
      faired.shape = {{{faired.shape.wires, {}}}, {}, {}};
    return faired;
  }

  double distance_ = 0;
  OffsetOptions options_;
  std::optional<double> fairing_, scale_;
  bool closed_ = false;
  std::filesystem::path base_path_;
};

}  // namespace

std::unique_ptr<Command> offset_command() { return std::make_unique<OffsetCommand>(); }

}  // namespace occt_ph::cli
