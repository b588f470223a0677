// A corner is where the lines and arcs that follow a trace within its tolerance meet at too wide an angle.
#include <occt_ph/spline/segments.h>

#include <Eigen/Cholesky>

#include <algorithm>

namespace occt_ph::detail {
namespace {

/// A smooth curve through a polygon of sides L and turns t sags by L t / 8, and so may turn at a joint by
/// about this many times the tolerance over each segment's length.
constexpr double kSmoothTurn = 7;
/// In radians. A sharper turn is a corner, however short its sides are.
constexpr double kSureCorner = 1.1;
/// In radians. A smooth curve passes any few points, so among those a corner must be plain to see.
constexpr double kSparseCorner = 0.7;
/// Of the tolerance.
constexpr double kCoarseSlack = 0.85;
/// Of that slack: less noise is only rounding.
constexpr double kClean = 0.02;
/// Of a corner's turn. One that lies between two vertices shows at least a quarter of it at the nearer.
constexpr double kLeastKink = 1.0 / 6;

class CornerFinder {
 public:
  CornerFinder(const Tracing& trace, std::optional<double> angle, double noise)
      : trace_(trace),
        p_(trace.points),
        angle_(angle),
        noise_(noise),
        slack_(kCoarseSlack * trace.tolerance) {
    ways_.push_back(0);
    for (std::size_t i = 1; i < p_.size(); ++i) ways_.push_back(ways_.back() + length(p_[i] - p_[i - 1]));
  }

  std::vector<Corner> run() const {
    const std::vector<Segment> segments = segments_of(trace_, slack_);
    std::vector<Corner> corners;
    for (std::size_t k = 0; k + 1 < segments.size(); ++k) {
      // A short segment may only cut across the corner of its neighbours.
      std::optional<Corner> corner;
      for (std::size_t skipped = 2; !corner && skipped > 0; --skipped)
        if (k + skipped + 1 < segments.size() && (corner = between(segments[k], segments[k + skipped + 1])))
          k += skipped;
      if (!corner) corner = between(segments[k], segments[k + 1]);
      if (corner) corners.push_back(*corner);
    }
    for (std::size_t i = 1; angle_ && i + 1 < p_.size(); ++i) {
      const Point in = p_[i] - p_[i - 1], out = p_[i + 1] - p_[i];
      if (std::abs(turn_angle(in, out)) > *angle_ + 6 * noise_ * (1 / length(in) + 1 / length(out)))
        corners.push_back({p_[i], static_cast<double>(i)});
    }
    std::stable_sort(corners.begin(), corners.end(),
                     [](const Corner& a, const Corner& b) { return a.place < b.place; });
    const auto are_one = [](const Corner& a, const Corner& b) { return b.place - a.place < 0.99; };
    corners.erase(std::unique(corners.begin(), corners.end(), are_one), corners.end());
    return corners;
  }

 private:
  double size(const Segment& segment) const { return ways_[segment.last] - ways_[segment.first]; }

  /// The curve of a share of a segment at one end. Its last point there may belong to the other side already.
  Segment near_end(const Segment& segment, bool at_last, double share) const {
    const std::size_t sides = segment.last - segment.first, spare = sides >= 6 ? 1 : 0;
    std::size_t count = std::min<std::size_t>(sides, noise_ > kClean * slack_ ? 12 : 4);
    const auto way = [&] {
      return at_last ? ways_[segment.last] - ways_[segment.last - count]
                     : ways_[segment.first + count] - ways_[segment.first];
    };
    while (count < sides && way() < share * size(segment)) ++count;
    const std::size_t first = at_last ? segment.last - count : segment.first + spare,
                      last = at_last ? segment.last - spare : segment.first + count;
    const double clean = std::min(slack_, 4.5 * noise_ + slack_ / 100);
    if (const std::optional<Circle> found = line_or_circle(trace_, first, last, clean))
      return {first, last, *found};
    const std::optional<Circle> rough = line_or_circle(trace_, first, last, slack_);
    return rough ? Segment{first, last, *rough} : segment;
  }

  std::optional<Corner> between(const Segment& before, const Segment& after) const {
    const double sides = std::min(size(before), size(after)), cut = ways_[after.first] - ways_[before.last];
    if (cut > sides / 2) return std::nullopt;
    const Point middle = (p_[before.last] + p_[after.first]) / 2.0;
    const bool is_sparse =
        !trace_.is_polyline() && std::min(before.last - before.first, after.last - after.first) < 6;
    const double least =
        angle_.value_or(std::clamp(kSmoothTurn * trace_.tolerance * (1 / size(before) + 1 / size(after)),
                                   is_sparse ? kSparseCorner : 0, kSureCorner));
    const auto turn = [&](const Circle& in, const Circle& out, Point at) {
      return std::abs(turn_angle(in.foot(at).tangent, out.foot(at).tangent));
    };
    if (turn(before.circle, after.circle, middle) < 0.6 * least) return std::nullopt;
    // On a smooth curve the angle is only the fits' error, which shrinks with them.
    const Segment near_in = near_end(before, true, 0.35), near_out = near_end(after, false, 0.35);
    const Circle &in = near_in.circle, &out = near_out.circle;
    const std::optional<Point> crossing = crossing_of(in, out, middle);
    if (turn(in, out, crossing.value_or(middle)) <= least) return std::nullopt;
    if (!angle_ && is_smooth_across(near_in, near_out)) return std::nullopt;
    if (crossing)
      if (const std::optional<Corner> corner = placed(*crossing, before, in, after, out))
        return angle_ || shows_kink(*corner, turn(in, out, *crossing)) ? corner : std::nullopt;
    // The walls of a horn may not cross at all.
    if (cut > 0 || turn(in, out, middle) <= least) return std::nullopt;
    return Corner{middle, static_cast<double>(after.first)};
  }

  // Where the curvature jumps, a segment runs on past the joint and meets the next at an angle, between
  // two vertices. A clean polyline tells: the circles through the three vertices on either side of the joint
  // are tangent.
  bool shows_kink(const Corner& corner, double turn) const {
    const auto vertex = static_cast<std::size_t>(std::lround(corner.place));
    const bool is_clean = trace_.is_polyline() && noise_ <= kClean * slack_;
    if (!is_clean || corner.point == p_[vertex] || vertex < 2 || vertex + 2 >= p_.size()) return true;
    const Point* p = &p_[vertex];
    const auto tangent = [&](Point near, Point far) { return (near - *p) * (far - *p) / (far - near); };
    return std::abs(turn_angle(-tangent(p[-1], p[-2]), tangent(p[1], p[2]))) > kLeastKink * turn;
  }

  // A quintic has as many freedoms as two circles. Where it follows the points about as well, they have no
  // corner.
  bool is_smooth_across(const Segment& in, const Segment& out) const {
    using Powers = Eigen::Matrix<double, 6, 1>;
    if (in.last - in.first < 2 || out.last - out.first < 2 || out.last - in.first < 7) return false;
    const Point origin = (p_[in.first] + p_[out.last]) / 2.0, axis = p_[out.last] - origin;
    const auto powers_at = [](double x) {
      return Powers(1, x, x * x, x * x * x, std::pow(x, 4), std::pow(x, 5));
    };
    Eigen::Matrix<double, 6, 6> normal = Eigen::Matrix<double, 6, 6>::Zero();
    Powers right = Powers::Zero();
    for (std::size_t i = in.first; i <= out.last; ++i) {
      const Point local = (p_[i] - origin) / axis;
      normal += powers_at(local.real()) * powers_at(local.real()).transpose();
      right += powers_at(local.real()) * local.imag();
    }
    const Powers quintic = normal.ldlt().solve(right);
    double smooth = 0, cornered = 0, worst = 0;
    for (std::size_t i = in.first; i <= out.last; ++i) {
      const Point local = (p_[i] - origin) / axis;
      const double miss = (quintic.dot(powers_at(local.real())) - local.imag()) * length(axis);
      smooth += miss * miss, worst = std::max(worst, std::abs(miss));
      cornered +=
          std::pow(std::min(std::abs(in.circle.distance(p_[i])), std::abs(out.circle.distance(p_[i]))), 2);
    }
    return worst <= slack_ && smooth <= 1.3 * cornered + 9 * noise_ * noise_;
  }

  /// Nothing unless the trace passes near, and the points that the segments leave out follow one of them.
  std::optional<Corner> placed(Point point, const Segment& before, const Circle& in, const Segment& after,
                               const Circle& out) const {
    Corner corner{point, 0};
    double least = kInfinity, side_length = 0;
    for (std::size_t i = std::max(before.first + 3, before.last) - 3;
         i < std::min(after.last, after.first + 3); ++i) {
      const Point side = p_[i + 1] - p_[i];
      const double share = std::clamp(dot(point - p_[i], side) / dot(side, side), 0.0, 1.0);
      if (const double distance = length(p_[i] + side * share - point); distance < least)
        least = distance, corner.place = static_cast<double>(i) + share, side_length = length(side);
    }
    // A vertex of a clean trace is the corner itself.
    const auto vertex = static_cast<std::size_t>(std::lround(corner.place));
    const double to_vertex = length(p_[vertex] - point);
    if (to_vertex <= slack_ && trace_.is_polyline() && length(p_[vertex] - point) <= 2 * least + slack_ / 10)
      corner.place = static_cast<double>(vertex), least = to_vertex;
    // Among points, one that is near the corner may belong to either side of it.
    if (!trace_.is_polyline() && to_vertex < 4 * slack_)
      corner.place = static_cast<double>(vertex) +
                     (std::abs(in.distance(p_[vertex])) <= std::abs(out.distance(p_[vertex])) ? 0.01 : -0.01);
    if (noise_ < slack_ / 10 && to_vertex <= slack_ / 2) corner = {p_[vertex], static_cast<double>(vertex)};
    if (least > (trace_.is_polyline() ? slack_ : slack_ + 1.5 * side_length)) return std::nullopt;
    for (std::size_t i = std::min(before.last, vertex); i <= std::max(after.first, vertex); ++i) {
      const bool is_before = static_cast<double>(i) <= corner.place;
      const Circle& own = is_before ? in : out;
      const double beyond = dot(p_[i] - corner.point, own.foot(corner.point).tangent) * (is_before ? 1 : -1);
      if (std::hypot(own.distance(p_[i]), std::max(0.0, beyond)) > slack_) return std::nullopt;
    }
    if (corner.place <= 0 || corner.place >= static_cast<double>(p_.size() - 1)) return std::nullopt;
    return corner;
  }

  const Tracing& trace_;
  const std::vector<Point>& p_;
  std::optional<double> angle_;
  double noise_, slack_;
  std::vector<double> ways_;
};

}  // namespace

// A ring is read with a lead-in and a lead-out, so that its seam is no end.
std::vector<Corner> corners_of(const Tracing& trace, std::optional<double> angle) {
  const double noise = std::min(noise_of(trace), trace.tolerance / 2);
  if (!trace.closed) return CornerFinder(trace, angle, noise).run();
  const std::size_t sides = trace.points.size() - 1, lead = std::min<std::size_t>(sides, 500);
  const Tracing unrolled = trace.part(sides - lead, 2 * sides + lead);
  const auto lap = static_cast<double>(sides);
  std::vector<Corner> corners;
  for (Corner corner : CornerFinder(unrolled, angle, noise).run()) {
    corner.place -= static_cast<double>(lead);
    // A corner at the seam may come out just before it in one lap, and just after it in the other.
    const bool repeats =
        !corners.empty() &&
        (corner.place - lap > corners.front().place - 0.99 ||
         (corner.place > lap - 3 && length(corner.point - corners.front().point) < 2 * trace.tolerance));
    if (corner.place > -3 && corner.place < lap + 3 && !repeats) corners.push_back(corner);
  }
  for (Corner& corner : corners) corner.place -= lap * std::floor(corner.place / lap);
  std::sort(corners.begin(), corners.end(),
            [](const Corner& a, const Corner& b) { return a.place < b.place; });
  return corners;
}

}  // namespace occt_ph::detail
