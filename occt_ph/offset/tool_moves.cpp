#include <occt_ph/offset/tool_moves.h>

#include <occt_ph/math/epsilons.h>
#include <occt_ph/nurbs/curvature.h>
#include <occt_ph/ph/exact_offset.h>
#include <occt_ph/ph/turning.h>
#include <occt_ph/planar/intersect.h>

namespace occt_ph::detail {
namespace {

/// The tool may stop this many times as far from a corner as between two lines. Further off, something
/// other than the corner holds it back.
constexpr double kFurthestStop = 1.5;
/// Of its radius: a tool that misses the place where it would touch the outline by more is in no wide slot.
constexpr double kWidestMiss = 1.2;
/// Sides are equally long to within this share.
constexpr double kEqualSides = 1e-6;

/// Between the outline's sides, which run from one corner to the next.
struct InnerCorner {
  Point point, in, out;
  double opening;  ///< The angle of the free space.
  int side_in, side_out;
  Lineage lineage;
};

class ToolPlanner {
 public:
  ToolPlanner(const std::vector<Path>& loops, const Contours& centres, double radius,
              const RelieveOptions& options, double epsilon, Effort& effort)
      : radius_(radius), options_(options), epsilon_(epsilon), effort_(effort) {
    for (const Path& loop : loops) add_sides(loop);
    walls_tree_ = BoxTree(boxes_of(walls_));
    std::vector<Box> boxes;
    for (const Strands& loop : centres.loops) {
      Path& path = reached_.emplace_back();
      for (std::size_t i = 0; i < loop.size(); ++i) {
        add_exact_offset(*loop[i].piece, loop[i].a.t, loop[i].b.t, loop[i].lift, path.pieces);
        if (length(loop[i].b.tangent - loop[(i + 1) % loop.size()].a.tangent) > kSameDirection)
          boxes.push_back(Box::around(stops_.emplace_back(loop[i].b.point)));
      }
    }
    stops_tree_ = BoxTree(boxes);
  }

  ToolMoves run() {
    ToolMoves found;
    std::vector<bool> is_narrow(walls_.size());
    for (const auto& [wall, corner] : corners_)
      if (std::optional<Piece> move = move_into(corner))
        found.moves.push_back({{std::move(*move)}});
      else
        is_narrow[wall] = true;
    reached_.insert(reached_.end(), found.moves.begin(), found.moves.end());
    const DistanceField field(reached_);
    const double widest = kWidestMiss * radius_;
    std::vector<Point> places;
    for (std::size_t i = 0; i < walls_.size(); ++i) {
      const Station at = is_narrow[i] ? walls_[i].a : walls_[i].at_share(0.5);
      const Point centre = at.point + right_of(at.tangent) * radius_;
      is_narrow[i] = is_narrow[i] || field.nearest(centre, 2 * widest, widest, effort_).distance > widest;
      places.push_back(at.point);
    }
    for (std::size_t i = 0; i < walls_.size(); ++i) {
      const bool carries_on = i > 0 && is_narrow[i - 1] && walls_[i - 1].b.point == walls_[i].a.point;
      if (is_narrow[i] && !carries_on) found.narrow.push_back(places[i]);
    }
    return found;
  }

 private:
  /// The owner of a wall is its side.
  void add_sides(const Path& loop) {
    const std::size_t count = loop.pieces.size();
    const auto turn_at = [&](std::size_t i) {
      return turn_angle(loop.pieces[(i + count - 1) % count].frame(1).tangent,
                        loop.pieces[i].frame(0).tangent);
    };
    std::size_t first = 0;
    while (first + 1 < count && std::abs(turn_at(first)) <= kCornerAngle) ++first;
    const std::size_t first_corner = corners_.size(), first_wall = walls_.size();
    for (std::size_t k = 0; k < count; ++k) {
      const Piece &piece = loop.pieces[(first + k) % count],
                  &before = loop.pieces[(first + k + count - 1) % count];
      const double turn = turn_at((first + k) % count);
      if (k == 0 || std::abs(turn) > kCornerAngle) side_lengths_.push_back(0);
      const int side = static_cast<int>(side_lengths_.size()) - 1;
      if (-turn > std::max(kSameDirection, options_.corner_angle * kPi / 180 - kNegligibleAngle))
        corners_.emplace_back(
            walls_.size(),
            InnerCorner{piece.start(), before.frame(1).tangent, piece.frame(0).tangent, kPi + turn,
                        k == 0 ? side : walls_.back().owner, side, piece.lineage.corner(Role::Join)});
      side_lengths_.back() += arc_length(piece);
      add_strands(piece, 0, 0, 1, side, walls_);
    }
    seal(walls_, first_wall);
    if (first_corner < corners_.size() && corners_[first_corner].first == first_wall)
      corners_[first_corner].second.side_in = walls_.back().owner;
  }

  /// The nearest corner of the centres' region from which the way is free, but for the corner's own sides.
  std::optional<Point> stop_before(const InnerCorner& corner) const {
    const double reach = kFurthestStop * radius_ / std::max(std::sin(corner.opening / 2), kSameDirection);
    const Point bisector = unit(corner.out - corner.in);
    std::vector<Point> near;
    stops_tree_.search(Box::around(corner.point, reach), [&](int i) {
      effort_.spend();
      const Point way = stops_[i] - corner.point;
      if (length(way) <= reach && dot(way, bisector) > length(way) / 2) near.push_back(stops_[i]);
    });
    std::sort(near.begin(), near.end(),
              [&](Point a, Point b) { return length(a - corner.point) < length(b - corner.point); });
    for (const Point stop : near) {
      const Piece way = Piece::line(stop, corner.point);
      Strands strands;
      add_strands(way, 0, 0, 1, 0, strands);
      bool is_free = true;
      walls_tree_.search(way.box(), [&](int i) {
        is_free = is_free && (walls_[i].owner == corner.side_in || walls_[i].owner == corner.side_out ||
                              intersect(strands.front(), walls_[i], epsilon_, effort_).empty());
      });
      if (is_free) return stop;
    }
    return std::nullopt;
  }

  // There the last disc leaves a neck as wide as the tool, and the move would only add two tiny lines. At an
  // angle a from square, and for walls that close in by c, the neck is narrower by r a^2 / 2 + c.
  bool is_square(const InnerCorner& corner, Point stop) const {
    const double skew = corner.opening - kPi / 2,
                 closing = length(stop - corner.point) - radius_ / std::sin(corner.opening / 2);
    return radius_ * skew * skew < options_.tolerance && closing < 0;
  }

  // A T-bone runs along the shorter side, just clear of it. Of two equal sides, it takes the more upright.
  std::optional<Piece> move_into(const InnerCorner& corner) const {
    const std::optional<Point> stop = stop_before(corner);
    if (!stop) return std::nullopt;
    Piece move = Piece::line(*stop, corner.point + unit(corner.out - corner.in) * radius_);
    if (options_.style == ReliefStyle::Dogbone && is_square(corner, *stop)) move.poles.front() = move.end();
    if (options_.style == ReliefStyle::TBone) {
      const double in = side_lengths_[corner.side_in], out = side_lengths_[corner.side_out];
      const bool along_in = std::abs(in - out) > kEqualSides * in
                                ? in < out
                                : std::abs(corner.in.imag()) > std::abs(corner.out.imag());
      const Point normal = right_of(along_in ? corner.in : corner.out);
      move = Piece::line(*stop + normal * (2 * options_.tolerance),
                         corner.point + normal * (radius_ + options_.tolerance));
    }
    move.lineage = corner.lineage;
    return move;
  }

  double radius_;
  const RelieveOptions& options_;
  double epsilon_;
  Effort& effort_;
  Strands walls_;
  std::vector<double> side_lengths_;
  std::vector<std::pair<std::size_t, InnerCorner>> corners_;  // each with the wall that starts there
  std::vector<Point> stops_;
  std::vector<Path> reached_;
  BoxTree walls_tree_, stops_tree_;
};

}  // namespace

ToolMoves tool_moves(const std::vector<Path>& loops, const Contours& centres, double radius,
                     const RelieveOptions& options, double epsilon, Effort& effort) {
  return ToolPlanner(loops, centres, radius, options, epsilon, effort).run();
}

}  // namespace occt_ph::detail
