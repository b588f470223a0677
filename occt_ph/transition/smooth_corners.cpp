#include <occt_ph/transition/transition.h>

#include <occt_ph/input/wires.h>
#include <occt_ph/nurbs/curvature.h>
#include <occt_ph/output/crossings.h>
#include <occt_ph/output/emit.h>
#include <occt_ph/support/precision.h>
#include <occt_ph/support/wording.h>
#include <occt_ph/transition/joins.h>

namespace occt_ph {
namespace {

using namespace detail;

/// In mm. Smaller spirals are too short to be edges.
constexpr double kLeastRadius = 1e-4;
/// In radians. Lines that agree this well become one, which moves them by no more than rounding.
constexpr double kOneLine = 1e-12;
constexpr double kShortest = 1e-7;
constexpr double kLeastTurn = 1e-6;
constexpr double kShortestJoin = 1e-5;
constexpr std::size_t kMostListed = 8;

Vec3 heading_of(const Edge& edge) { return unit(end_point(edge) - start_point(edge)); }

/// The edges, with polylines as lines, and lines that carry straight on as one.
Edges with_plain_lines(const Chain& chain, std::vector<Lineage>& lineages) {
  Edges edges;
  const auto carries_on = [](const Edge& a, const Edge& b) {
    return std::holds_alternative<Line>(a) && std::holds_alternative<Line>(b) &&
           angle_between(heading_of(a), heading_of(b)) < kOneLine;
  };
  const auto add = [&](const Edge& edge) {
    if (!edges.empty() && carries_on(edges.back(), edge))
      std::get<Line>(edges.back()).end = end_point(edge);
    else
      edges.push_back(edge);
  };
  for (std::size_t i = 0; i < chain.edges.size(); ++i) {
    const Edge& edge = chain.edges[i];
    const auto* curve = std::get_if<Nurbs>(&edge);
    if (curve == nullptr || curve->degree > 1) add(edge);
    for (const BezierSpan& span :
         curve != nullptr && curve->degree == 1 ? bezier_spans(*curve) : std::vector<BezierSpan>())
      if (length(span.poles[1] - span.poles[0]) > kShortest) add(Line{span.poles[0], span.poles[1]});
    share_out(chain.lineages[i], edges.size(), lineages);
  }
  if (chain.closed && edges.size() > 1 && carries_on(edges.back(), edges.front())) {
    std::get<Line>(edges.front()).start = start_point(edges.back());
    edges.pop_back();
    lineages.front().head = lineages.back().head, lineages.front().at_head = lineages.back().at_head;
    lineages.pop_back();
  }
  return edges;
}

class ChainSmoother {
 public:
  ChainSmoother(const Chain& chain, double radius, double share)
      : edges_(with_plain_lines(chain, lineages_)),
        radius_(radius),
        share_(share),
        setbacks_(edges_.size() + 1) {}

  // Where two corners want the same line, the one that needs less of it comes first.
  void choose_corners(bool closed, SmoothCornersReport& report) {
    std::vector<std::pair<double, std::size_t>> wanted;
    for (std::size_t i = closed ? 0 : 1; i < edges_.size(); ++i) {
      if (!std::holds_alternative<Line>(before(i)) || !std::holds_alternative<Line>(edges_[i])) continue;
      const double turn = angle_between(heading_of(before(i)), heading_of(edges_[i]));
      if (turn > kLeastTurn && turn * radius_ > kShortestJoin)
        wanted.emplace_back(turn > kPi - kLeastTurn ? kInfinity : corner_setback(turn, radius_, share_), i);
    }
    std::sort(wanted.begin(), wanted.end());
    const auto room = [&](std::size_t i) {
      return length(end_point(edges_[i]) - start_point(edges_[i])) - setbacks_[i] - setbacks_[i + 1] +
             kShortest / 10;
    };
    for (const auto& [setback, i] : wanted) {
      if (setback > std::min(room((i + edges_.size() - 1) % edges_.size()), room(i))) {
        report.skipped.push_back(start_point(edges_[i]));
        continue;
      }
      setbacks_[i] = setback;
      if (i == 0) setbacks_.back() = setback;
      ++report.smoothed;
    }
  }

  void write_to(Chain& chain) const {
    Edges& result = chain.edges = {};
    chain.lineages.clear();
    for (std::size_t i = 0; i < edges_.size(); ++i) {
      if (setbacks_[i] > 0) add_join(i, result);
      chain.lineages.resize(result.size(), lineages_[i].corner(Role::Join));
      if (!std::holds_alternative<Line>(edges_[i])) {
        result.push_back(edges_[i]);
        chain.lineages.push_back(lineages_[i]);
        continue;
      }
      const Line rest{start_point(edges_[i]) + heading_of(edges_[i]) * setbacks_[i],
                      end_point(edges_[i]) - heading_of(edges_[i]) * setbacks_[i + 1]};
      if (length(rest.end - rest.start) > kShortest) result.emplace_back(rest);
      chain.lineages.resize(result.size(), lineages_[i]);
    }
  }

 private:
  // Corner i is at the start of edge i.
  const Edge& before(std::size_t i) const { return edges_[(i + edges_.size() - 1) % edges_.size()]; }

  // Each corner has its own plane, so the wire need have none.
  void add_join(std::size_t i, Edges& out) const {
    const Vec3 in = heading_of(before(i)), leaving = heading_of(edges_[i]), normal = unit(cross(in, leaving));
    const Plane plane{start_point(edges_[i]), in, cross(normal, in), normal};
    for (const Piece& piece :
         corner_join(0, 1, {dot(leaving, plane.x), dot(leaving, plane.y)}, radius_, share_))
      out.push_back(edge_of(piece, plane));
  }

  std::vector<Lineage> lineages_;
  Edges edges_;
  double radius_, share_;
  std::vector<double> setbacks_;
};

std::string skipped_note(const std::vector<Vec3>& skipped) {
  std::string note = "No room at " + count_text(skipped.size(), "corner") + ":";
  for (std::size_t i = 0; i < std::min(skipped.size(), kMostListed); ++i)
    note += (i == 0 ? " " : ", ") + position_text(skipped[i]);
  return note + (skipped.size() > kMostListed ? " and more." : ".") + " Use a smaller radius.";
}

/// Closed wires without a face may be an outline and its holes.
std::optional<Vec3> find_crossing_of_loops(const std::vector<Chain>& chains) {
  std::vector<Wire> loops;
  for (const Chain& chain : chains)
    if (chain.closed && chain.face < 0) loops.push_back({chain.edges, true});
  return loops.size() > 1 ? find_crossing(loops) : std::nullopt;
}

}  // namespace

SmoothCornersResult smooth_corners(const Shape& source, double radius, const SmoothCornersOptions& options) {
  require_option(radius >= kLeastRadius && std::isfinite(radius),
                 "The radius must be a number of at least 0.0001 mm.");
  require_option(options.spiral_share > 0 && options.spiral_share <= 1,
                 "The spirals' share must be above 0 and at most 1.");
  check_tolerance_and_gap(1, options.gap);
  Watch watch(options.progress, 1);
  SmoothCornersResult result;
  SmoothCornersReport& report = result.report;
  const std::vector<Chain> given = watertight_chains(source, options.gap, kInfinity, report);
  std::vector<Chain> chains = given;
  watch.for_each(chains.size(), 0, 1, [&](std::size_t i) {
    Chain& chain = chains[i];
    ChainSmoother smoother(chain, radius, options.spiral_share);
    smoother.choose_corners(chain.closed, report);
    smoother.write_to(chain);
    report.length += profile_of(chain.edges, chain.closed, std::nullopt).length;
  });
  if (const std::optional<Vec3> place = find_crossing_of_loops(chains);
      place && !find_crossing_of_loops(given))
    report.notes.push_back("A smoothed corner crosses another wire near " + position_text(*place) + ".");
  result.shape = shape_of_chains(std::move(chains), source);
  if (const std::optional<Vec3> place = find_crossing(result.shape);
      place && !find_crossing(shape_of_chains(given, source)))
    throw Error(ErrorCode::NoSolution,
                "A smoothed corner would cut through the outline or cut off a hole near " +
                    position_text(*place) + ". Use a smaller radius.");
  if (!report.skipped.empty()) report.notes.push_back(skipped_note(report.skipped));
  if (report.smoothed == 0 && report.skipped.empty())
    report.notes.emplace_back("There is no corner between two lines.");
  report.error_bound += source.uncertainty + rounding_error(measure(source));
  finish_report(result.shape, kInfinity, report);
  return result;
}

}  // namespace occt_ph
