#include <occt_ph/input/wide_gaps.h>

#include <occt_ph/geometry/error.h>
#include <occt_ph/math/vec3.h>
#include <occt_ph/support/wording.h>

#include <algorithm>
#include <cmath>

namespace occt_ph::detail {
namespace {

constexpr std::size_t kMostListed = 100;
/// Among more paths than this the search stays local, or it would compare all with all.
constexpr double kManyPaths = 500;

double width_of(const Line& gap) { return length(gap.end - gap.start); }

std::vector<Vec3> polyline_of(const Links& links, const Walk& walk) {
  std::vector<Vec3> all;
  if (walk.first_fork) all.push_back(*walk.first_fork);
  for (const Step step : walk.steps) {
    const std::vector<Vec3>& points = links[step.link].polyline;
    if (step.backwards)
      all.insert(all.end(), points.rbegin(), points.rend());
    else
      all.insert(all.end(), points.begin(), points.end());
  }
  if (walk.last_fork) all.push_back(*walk.last_fork);
  return all;
}

/// None unless they are narrow beside the ring.
std::vector<Line> gaps_of(const Links& paths, const Walk& ring, double allowed) {
  std::vector<Line> gaps;
  double widest = 0;
  for (std::size_t i = 0; i < ring.steps.size(); ++i) {
    const Line joint{exit_point(paths, ring.steps[i]),
                     entry_point(paths, ring.steps[(i + 1) % ring.steps.size()])};
    widest = std::max(widest, width_of(joint));
    if (width_of(joint) > allowed) gaps.push_back(joint);
  }
  const std::vector<Vec3> points = polyline_of(paths, ring);
  Vec3 area;
  for (std::size_t i = 1; i < points.size(); ++i)
    area = area + cross(points[i - 1] - points[0], points[i] - points[0]) / 2;
  const double perimeter = walk_length(paths, ring);
  return widest <= kSuspectOpening * perimeter && length(area) >= widest * perimeter ? gaps
                                                                                     : std::vector<Line>();
}

std::string list_text(const std::vector<Line>& gaps) {
  std::string text;
  for (std::size_t i = 0; i < std::min(gaps.size(), kMostListed); ++i)
    text += (i == 0 ? "" : "; ") + gap_text(gaps[i]);
  return text +
         (gaps.size() > kMostListed ? "; and " + std::to_string(gaps.size() - kMostListed) + " more" : "");
}

/// The widest, rounded up to two digits.
std::string closing_text(const std::vector<Line>& gaps) {
  double widest = 0;
  for (const Line& gap : gaps) widest = std::max(widest, width_of(gap));
  const double digit = std::pow(10, std::floor(std::log10(widest)) - 1);
  return "--gap " + number_text((std::floor(widest / digit + 0.01) + 1) * digit) + " would close " +
         (gaps.size() == 1 ? "it" : "them");
}

}  // namespace

std::string gap_text(const Line& gap) {
  return "a gap of " + length_text(width_of(gap)) + " between " + position_text(gap.start) + " and " +
         position_text(gap.end);
}

void report_wide_gaps(const Links& links, const std::vector<Walk>& walks, double gap, OnWideGap action,
                      Report& report) {
  Links paths;
  std::vector<bool> is_given_whole;
  double longest = 0;
  for (const Walk& walk : walks) {
    if (walk.closed || walk.block >= 0 || action == OnWideGap::Ignore) continue;
    longest = std::max(longest, paths.emplace_back(EdgeList(), polyline_of(links, walk)).length);
    is_given_whole.push_back(walk.steps.size() == 1);
  }
  if (paths.empty()) return;

  const double reach =
      4 * kSuspectOpening * longest / std::max(1.0, static_cast<double>(paths.size()) / kManyPaths);
  std::vector<Line> refused, noted;
  for (const Walk& ring : Network(paths, {reach, 0, false}).walks(Network::Reading::Cells)) {
    const bool is_meant =
        action == OnWideGap::Note || (ring.steps.size() == 1 && is_given_whole[ring.steps.front().link]);
    for (const Line& found : ring.closed ? gaps_of(paths, ring, gap) : std::vector<Line>())
      (is_meant ? noted : refused).push_back(found);
  }
  if (!noted.empty())
    report.notes.push_back("An outline is treated as an open path where it has " + list_text(noted) + ". " +
                           closing_text(noted) + ".");
  if (refused.empty()) return;

  std::vector<Vec3> places;
  for (const Line& found : refused) places.insert(places.end(), {found.start, found.end});
  throw Error(ErrorCode::Gap,
              "The outline has " + list_text(refused) + ". That is wider than the " + length_text(gap) +
                  " allowed. " + closing_text(refused) + ", or --open says what becomes of open paths.",
              std::move(places));
}

}  // namespace occt_ph::detail
