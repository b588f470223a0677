#include <occt_ph/nurbs/point_list.h>

#include <occt_ph/geometry/error.h>
#include <occt_ph/math/epsilons.h>
#include <occt_ph/nurbs/curvature.h>
#include <occt_ph/support/budget.h>
#include <occt_ph/support/wording.h>

namespace occt_ph::detail {
namespace {

constexpr std::size_t kMaxPoints = 1'000'000;
constexpr double kMaxCoordinate = 1e12;
constexpr double kWedgeAngle = kPi / 4;
constexpr double kWedgeReach = 0.04;  // of the size

}  // namespace

double size_of(const Points& points) {
  Box across, upright;
  for (const Vec3 p : points) {
    across.add(Point(p.x, p.y));
    upright.add(Point(0, p.z));
  }
  return std::hypot(across.diagonal(), upright.diagonal());
}

std::vector<std::size_t> distinct_points(const Points& points, bool closed, std::size_t least) {
  if (points.size() > kMaxPoints)
    throw Error(ErrorCode::Limit,
                "There are " + count_text(points.size(), "point") + ", and the limit is a million.");
  for (std::size_t i = 0; i < points.size(); ++i)
    if (!is_finite(points[i]) || largest_coordinate(points[i]) > kMaxCoordinate)
      throw Error(
          ErrorCode::InvalidGeometry,
          "Point " + std::to_string(i + 1) + " has a coordinate that is not a number, or is past 1e12 mm.");
  const double same = std::max(kConfusion, kNegligibleShare * size_of(points));
  std::vector<std::size_t> kept;
  for (std::size_t i = 0; i < points.size(); ++i)
    if (kept.empty() || length(points[i] - points[kept.back()]) > same) kept.push_back(i);
  while (closed && kept.size() > 1 && length(points[kept.back()] - points.front()) <= same) kept.pop_back();
  if (kept.size() < least)
    throw Error(ErrorCode::InvalidGeometry,
                "At least " + std::to_string(least) + " different points are needed, and there " +
                    (kept.size() == 1 ? "is " : "are ") + std::to_string(kept.size()) + ".");
  return kept;
}

bool ends_in_trailing_edge(const Points& points) {
  const double reach = kWedgeReach * size_of(points);
  if (points.size() < 7 || length(points.back() - points.front()) > reach) return false;
  const auto leg = [](auto first, auto last, double least) {
    return *std::find_if(first + 1, last - 1, [&](Vec3 p) { return length(p - *first) >= least; }) - *first;
  };
  // The tip of a slender ellipse is a wedge from afar, but not from nearby.
  const auto opening = [&](double least) {
    return angle_between(leg(points.begin(), points.end(), least),
                         leg(points.rbegin(), points.rend(), least));
  };
  return opening(reach) < kWedgeAngle && opening(reach / 20) < 2 * kWedgeAngle;
}

std::vector<double> chord_parameters(const Points& points, bool closed) {
  std::vector<double> parameters{0};
  for (std::size_t i = 1; i < points.size() + (closed ? 1 : 0); ++i)
    parameters.push_back(parameters.back() + length(points[i % points.size()] - points[i - 1]));
  return parameters;
}

}  // namespace occt_ph::detail
