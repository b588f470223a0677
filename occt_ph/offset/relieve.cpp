#include <occt_ph/offset/relieve.h>

#include <occt_ph/offset/builder.h>
#include <occt_ph/offset/prepare.h>
#include <occt_ph/offset/tool_moves.h>
#include <occt_ph/planar/clusters.h>

#include <tuple>

namespace occt_ph {
namespace {

using namespace detail;

/// The owners of the material's strands and of the reliefs'.
constexpr int kStock = 0, kRelief = 1;
/// In tolerances. A smaller tool would be lost in the play that its relief has.
constexpr double kLeastDiameter = 10;

/// What a disc sweeps on each move.
std::vector<Path> swept_by(const std::vector<Path>& moves, double radius) {
  std::vector<Path> loops;
  for (const Path& path : moves) {
    const Piece& move = path.pieces.front();
    const Point side = right_of(move.frame(0).tangent) * radius, from = move.start(), to = move.end();
    Path& loop = loops.emplace_back(
        Path{{Piece::line(from + side, to + side), Piece::arc(to + side, to - side, kPi),
              Piece::line(to - side, from - side), Piece::arc(from - side, from + side, kPi)},
             true});
    if (from == to) loop.pieces = {loop.pieces[1], loop.pieces[3]};
    for (Piece& piece : loop.pieces) piece.lineage = move.lineage;
  }
  return loops;
}

Contours cut_away(const std::vector<Path>& stock, const std::vector<Path>& moves, double radius,
                  double epsilon, Effort& effort) {
  Trace trace = trace_reliably(epsilon, [&](Perturbation perturbed) {
    const auto reliefs = std::make_shared<std::vector<Path>>(swept_by(moves, radius + perturbed.nudge));
    Strands strands;
    for (const Path& loop : stock) add_strands(loop, kStock, strands);
    for (const Path& loop : *reliefs) add_strands(loop, kRelief, strands);
    const auto is_left = [](const Windings& windings) {
      return windings.size() == 1 && windings[0].owner == kStock;
    };
    Trace found = trace_by_winding(strands, {is_left}, perturbed.epsilon, effort);
    found.error += std::abs(perturbed.nudge);
    found.storage = reliefs;
    return found;
  });
  return {std::move(trace.loops), trace.error, {trace.storage}};
}

// A relief leads from one stretch of the stock's outline to the next that is left, unless it has broken
// through.
std::vector<Point> breaks_in(const std::vector<Path>& stock, const Contours& left) {
  using Rank = std::tuple<const Piece*, double>;
  std::vector<Rank> starts;
  for (const Strands& loop : left.loops)
    for (const Strand& strand : loop)
      if (strand.owner == kStock) starts.emplace_back(strand.piece, strand.a.t);
  std::sort(starts.begin(), starts.end());
  std::vector<std::pair<const Piece*, const Piece*>> ranges;
  ranges.reserve(stock.size());
  for (const Path& loop : stock) ranges.emplace_back(&loop.pieces.front(), &loop.pieces.back());
  std::sort(ranges.begin(), ranges.end());
  const auto successor = [&](const Strand& strand) {
    const auto [first, last] = *std::partition_point(
        ranges.begin(), ranges.end(), [&](const auto& range) { return range.second < strand.piece; });
    const auto next = std::upper_bound(starts.begin(), starts.end(), Rank(strand.piece, strand.a.t));
    return next != starts.end() && std::get<0>(*next) <= last
               ? *next
               : *std::lower_bound(starts.begin(), starts.end(), Rank(first, 0));
  };
  std::vector<Point> breaks;
  for (const Strands& loop : left.loops)
    for (std::size_t i = 0; i < loop.size(); ++i) {
      std::size_t next = (i + 1) % loop.size();
      if (loop[i].owner != kStock || loop[next].owner == kStock) continue;
      while (loop[next].owner != kStock) next = (next + 1) % loop.size();
      if (successor(loop[i]) != Rank(loop[next].piece, loop[next].a.t))
        breaks.push_back((loop[i].b.point + loop[next].a.point) / 2.0);
    }
  return breaks;
}

/// Adds the places, but not those beside one that is there.
void add_places(const std::vector<Point>& places, const Plane& plane, double apart, std::vector<Vec3>& out) {
  std::vector<Box> boxes;
  boxes.reserve(places.size());
  for (const Point place : places) boxes.push_back(Box::around(place));
  for (const std::vector<std::size_t>& cluster : clusters(std::move(boxes), apart / 2))
    out.push_back(plane.lift(places[cluster.front()]));
}

RelieveResult relieve_part(const Part& part, double radius, const RelieveOptions& options,
                           Precision precision) {
  precision.budget -= part.source_error;
  Effort effort(count_pieces(part.base.paths) + count_pieces(part.source));
  const OffsetOptions exact;
  Builder builder(part.plane, exact, precision, effort);
  RelieveResult result;
  if (is_region(part.kind)) {
    const Contours centres =
        Trimmer(part.base, {}, precision.epsilon, effort).region(radius - options.tolerance);
    const ToolMoves tool = tool_moves(part.source, centres, radius, options, precision.epsilon, effort);
    Contours left = cut_away(part.source, tool.moves, radius + options.tolerance, precision.epsilon, effort);
    result.report.relieved = tool.moves.size();
    add_places(breaks_in(part.source, left), part.plane, 2 * radius, result.report.breaks);
    add_places(tool.narrow, part.plane, 2 * radius, result.report.narrow);
    builder.add_pinched_loops(std::move(left), part.kind == PartKind::Faces);
  } else {
    builder.add_as_they_are(contours_of(part.source), part.kind);
  }
  PartResult done = builder.finish();
  result.shape = std::move(done.shape);
  result.report.error_bound = part.source_error + done.error;
  return result;
}

void add_notes(RelieveReport& report, std::size_t open_paths) {
  std::vector<std::string>& notes = report.notes;
  if (!report.breaks.empty())
    notes.push_back("A relief breaks through a wall near " + positions_text(report.breaks) + ".");
  if (!report.narrow.empty())
    notes.push_back("A slot or hole is narrower than the tool near " + positions_text(report.narrow) +
                    ", and is left as it is.");
  if (open_paths > 0)
    notes.push_back("Kept " + count_text(open_paths, "open path") + ": only outlines have inner corners.");
  if (report.relieved == 0 && report.narrow.empty())
    notes.emplace_back("Nothing changed: no inner corner turns by the corner angle.");
}

}  // namespace

RelieveResult relieve(const Shape& source, double tool_diameter, const RelieveOptions& options) {
  check_tolerance_and_gap(options.tolerance, options.gap);
  require_option(std::isfinite(tool_diameter) && tool_diameter >= kLeastDiameter * options.tolerance,
                 "The tool's diameter must be a number of at least 10 times the tolerance.");
  require_option(options.corner_angle >= 0 && options.corner_angle <= 180,
                 "The corner angle must be from 0 to 180 degrees.");
  const Extent extent = measure(source),
               grown{extent.size + 2 * tool_diameter, extent.remote + tool_diameter};
  const double working =
      std::max(finest_tolerance(grown, options.tolerance), std::min(options.tolerance, extent.size / 1000));
  const Precision precision{coincidence_epsilon(working, grown.size), working, 0,
                            options.tolerance - rounding_error(grown)};
  OffsetOptions reading;
  reading.tolerance = options.tolerance, reading.gap = options.gap, reading.open = Open::Keep;
  Watch watch(options.progress);
  Prepared prepared = prepare(source, extent, working, reading, watch);
  const std::vector<std::vector<Part*>> groups = neighbourhoods(prepared, tool_diameter, true, false);
  std::vector<RelieveResult> results(groups.size());
  watch.for_each(groups.size(), prepared.pieces, 1, [&](std::size_t i) {
    const Part part = merged(groups[i]);
    results[i] =
        with_position(part.plane, [&] { return relieve_part(part, tool_diameter / 2, options, precision); });
  });

  RelieveResult whole;
  RelieveReport& report = whole.report;
  static_cast<Report&>(report) = prepared.mending;
  for (RelieveResult& each : results) {
    append(whole.shape, std::move(each.shape));
    report.error_bound = std::max(report.error_bound, each.report.error_bound + rounding_error(grown));
    report.relieved += each.report.relieved;
    report.breaks.insert(report.breaks.end(), each.report.breaks.begin(), each.report.breaks.end());
    report.narrow.insert(report.narrow.end(), each.report.narrow.begin(), each.report.narrow.end());
  }
  add_notes(report, prepared.open_paths);
  finish_report(whole.shape, options.tolerance, report);
  return whole;
}

}  // namespace occt_ph
