#include <occt_ph/offset/offset.h>

#include <occt_ph/offset/prepare.h>
#include <occt_ph/offset/taper.h>
#include <occt_ph/spline/arc_fit.h>
#include <occt_ph/support/precision.h>
#include <occt_ph/support/wording.h>

#include <mutex>

namespace occt_ph {
namespace {

using namespace detail;

constexpr int kMaxCount = 10'000;
constexpr double kMaxMitreLimit = 1000;
constexpr std::size_t kMaxPiecesInAllLevels = 20'000'000;

void check(const OffsetOptions& options) {
  check_tolerance_and_gap(options.tolerance, options.gap);
  check_arc_limits(options.max_radius, options.min_length);
  require_option(options.mitre_limit >= 1 && options.mitre_limit <= kMaxMitreLimit,
                 "The mitre limit must be from 1 to 1000.");
  require_option(options.count >= 1 && options.count <= kMaxCount, "The count must be from 1 to 10000.");
  require_option(is_finite(options.normal), "The normal must be three finite numbers.");
  require_option(
      !options.cap || options.side.value_or(Side::Both) == Side::Both,
      "A cap closes the two sides of a path, so it does not go with the left or the right side alone.");
  require_option(options.degree.value_or(3) >= 3 && options.degree.value_or(3) <= 9,
                 "The degree must be from 3 to 9.");
  require_option(!options.degree || options.form == Form::Compact,
                 "A degree goes only with the compact form.");
  require_option(!options.stroke || options.open.value_or(Open::Offset) == Open::Offset,
                 "A stroke thickens every curve, so open paths cannot be kept or dropped with it.");
  require_option(std::isfinite(options.end_distance.value_or(0)),
                 "The end distance must be a finite number.");
  check_threads(options.threads);
}

/// What one distance asks of a source.
struct Scales {
  double distance, reach, working, epsilon;
  double error;                // that of rounding, and of taking a tiny distance for none
  std::optional<Taper> taper;  // then `distance` is the larger of the two

  Scales(const Extent& extent, double asked, const OffsetOptions& options) : distance(asked) {
    if (!std::isfinite(asked))
      throw Error(ErrorCode::InvalidOption,
                  "The distance must be a finite number, not " + number_text(asked) + ".");
    if (const double start = asked, end = options.end_distance.value_or(start); end != start) {
      require_option(
          start * end >= 0,
          "The distance and the end distance have opposite signs. A taper stays on its side of the path.");
      distance = asked = std::abs(end) > std::abs(start) ? end : start;
      taper = Taper{start / asked, end / asked};
    }
    reach = options.count * std::abs(asked) *
            (options.join == Join::Sharp ? std::max(1.5, options.mitre_limit) : 1.5);
    const Extent grown{extent.size + 2 * reach, extent.remote + reach};
    const double finest = finest_tolerance(grown, options.tolerance);
    require_option(!options.fill || std::abs(asked) >= 10 * finest,
                   "There is no band to fill: the distance is zero, or nearly.");
    if (std::abs(asked) < 10 * finest && reach <= options.tolerance / 10) distance = 0;
    error = rounding_error(grown) + options.count * std::abs(asked - distance);
    // A tolerance that is coarse beside the shape or the distance would let details go that the user can see.
    working = std::max(finest, std::min({options.tolerance, extent.size / 1000,
                                         distance == 0 ? kInfinity : std::abs(distance) / 10}));
    epsilon = coincidence_epsilon(working, grown.size);
  }
};

OffsetResult offset_one(const Part& part, const Scales& scales, const OffsetOptions& options,
                        std::size_t& slivers) {
  const bool uses_base = (scales.distance != 0 && part.kind != PartKind::Kept) || part.touching;
  const double error = scales.error + part.source_error + (uses_base ? part.base.error : 0),
               left = options.tolerance - error;
  const Precision precision{scales.epsilon, scales.working, left - share::kJoints * scales.working,
                            std::min(scales.working, left)};
  PartResult done = with_position(
      part.plane, [&] { return offset_part(part, scales.distance, scales.taper, options, precision); });
  slivers = done.slivers;
  OffsetResult result{std::move(done.shape),
                      options.keep_base && part.kind != PartKind::Kept
                          ? emit_base(part, {scales.epsilon, scales.working, 0, 0})
                          : Shape(),
                      {}};
  if (done.crossing)
    result.report.notes.push_back("Near " + position_text(*done.crossing) +
                                  " the result is far thinner than the tolerance, and in this form its sides "
                                  "cross. The exact form keeps them apart.");
  result.report.error_bound = error + done.error;
  result.report.exact = !(uses_base && part.fitted) && !done.has_folds &&
                        (options.form == Form::Exact || done.error < scales.epsilon);
  return result;
}

/// Releasing each part once it is done lets the results of a large sheet take its memory.
enum class Afterwards { Keep, Release };

OffsetResult offset_prepared(Prepared& prepared, Afterwards afterwards, const Scales& scales,
                             OffsetOptions options, Watch& watch) {
  if (prepared.pieces * options.count > kMaxPiecesInAllLevels)
    throw Error(ErrorCode::Limit, "The count times the shape's edges and B-spline spans is " +
                                      std::to_string(prepared.pieces * options.count) +
                                      ", and the limit is " + std::to_string(kMaxPiecesInAllLevels) + ".");
  if (options.end_distance) require_open_paths(prepared);
  options.side = side_of(options);
  const std::vector<std::vector<Part*>> groups = neighbourhoods(
      prepared, scales.reach + scales.working, scales.distance > 0, options.side == Side::Both);
  std::vector<OffsetResult> results(groups.size());
  std::vector<std::size_t> slivers(groups.size());
  watch.for_each(groups.size(), prepared.pieces * options.count, 1, [&](std::size_t i) {
    const bool tapers = scales.taper && groups[i].front()->kind == PartKind::Strokes;
    std::optional<Part> own =
        tapers || groups[i].size() > 1 ? std::optional(merged(groups[i])) : std::nullopt;
    if (tapers)
      fit_for_taper(*own, options.count * scales.distance * (scales.taper->last - scales.taper->first),
                    options.side == Side::Both && options.cap.value_or(Cap::Round) == Cap::Round);
    results[i] = offset_one(own ? *own : *groups[i].front(), scales, options, slivers[i]);
    if (afterwards == Afterwards::Release)
      for (Part* part : groups[i]) *part = {};
  });

  OffsetResult whole;
  OffsetReport& report = whole.report;
  static_cast<Report&>(report) = prepared.mending;
  report.open_paths = prepared.open_paths;
  std::size_t left_out = prepared.empty_outlines;
  for (std::size_t i = 0; i < results.size(); ++i) {
    append(whole.shape, std::move(results[i].shape));
    append(whole.base, std::move(results[i].base));
    report.error_bound = std::max(report.error_bound, results[i].report.error_bound);
    report.exact = report.exact && results[i].report.exact;
    left_out += slivers[i];
    if (report.notes.size() == prepared.mending.notes.size() && !results[i].report.notes.empty())
      report.notes.push_back(std::move(results[i].report.notes.front()));
  }
  if (options.open && !prepared.has_open)
    report.notes.emplace_back("There is no open path, so --open has no effect.");
  if (options.end_distance && options.open.value_or(Open::Offset) != Open::Offset)
    report.notes.emplace_back("No open path is offset, so --end-distance has no effect.");
  if (left_out > 0)
    report.notes.push_back("Left out " + count_text(left_out, "sliver") + " thinner than the tolerance.");
  if (options.form == Form::Arcs) {
    if (options.min_length < scales.working && options.min_length != kDefaultMinLength)
      report.notes.emplace_back(
          "Edges shorter than the tolerance are avoided anyway, so this --min-length has no effect.");
    note_short_edges(whole.shape, std::max(options.min_length, scales.working), report.notes);
  }
  finish_report(whole.shape, options.tolerance, report);
  return whole;
}

}  // namespace

OffsetResult offset(const Shape& source, double distance, const OffsetOptions& options) {
  check(options);
  const Extent extent = measure(source, options.threads);
  const Scales scales(extent, distance, options);
  Watch watch(options.progress, options.threads);
  const bool needs_source = scales.distance == 0 || options.fill || options.end_distance;
  Prepared prepared = prepare(source, extent, scales.working, options, watch, needs_source);
  return offset_prepared(prepared, Afterwards::Release, scales, options, watch);
}

struct Offsetter::State {
  Shape source;
  OffsetOptions options;
  Extent extent;
  std::mutex mutex;
  std::shared_ptr<Prepared> prepared;  // for the working tolerance that was last needed
};

Offsetter::Offsetter(Shape source, OffsetOptions options) : state_(std::make_shared<State>()) {
  check(options);
  state_->extent = measure(source, options.threads);
  state_->source = std::move(source);
  state_->options = std::move(options);
}

OffsetResult Offsetter::offset(double distance) const {
  const OffsetOptions& options = state_->options;
  const Scales scales(state_->extent, distance, options);
  Watch watch(options.progress, options.threads);
  std::unique_lock lock(state_->mutex);
  std::shared_ptr<Prepared> prepared = state_->prepared;
  lock.unlock();
  if (!prepared || prepared->working != scales.working) {
    prepared =
        std::make_shared<Prepared>(prepare(state_->source, state_->extent, scales.working, options, watch));
    lock.lock();
    state_->prepared = prepared;
    lock.unlock();
  }
  return offset_prepared(*prepared, Afterwards::Keep, scales, options, watch);
}

}  // namespace occt_ph
