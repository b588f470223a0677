#include <occt_ph/transition/transition.h>

#include <occt_ph/input/drawing.h>
#include <occt_ph/input/flatten.h>
#include <occt_ph/math/epsilons.h>
#include <occt_ph/nurbs/edges.h>
#include <occt_ph/output/emit.h>
#include <occt_ph/ph/turning.h>
#include <occt_ph/planar/distance.h>
#include <occt_ph/planar/joints.h>
#include <occt_ph/support/precision.h>
#include <occt_ph/support/watch.h>
#include <occt_ph/support/wording.h>
#include <occt_ph/transition/edge_blend.h>
#include <occt_ph/transition/joins.h>

#include <tuple>

namespace occt_ph {
namespace {

using namespace detail;

/// The weight with which the end that an edge travels towards wins a tie.
constexpr double kTieBreak = 1e-3;
constexpr double kFlatness = 1e-7;
constexpr double kShortestPiece = 1e-6;

[[noreturn]] void refuse(const std::string& sentence) { throw Error(ErrorCode::NoSolution, sentence); }

/// A line or an arc of the source, which a join may leave or enter either way.
struct Rail {
  Point start, end;
  double sweep = 0;  // 0 for a line
  Point center;
  double radius = 0;
  std::vector<Piece> pieces;

  bool is_line() const { return sweep == 0; }
  bool is_ring() const { return std::abs(sweep) > 2 * kPi - kNegligibleAngle; }
  Point last(double sense) const { return sense > 0 ? end : start; }
  Ray ray(double sense) const { return {start, unit(end - start) * sense}; }
  Circle circle(double sense) const { return {center, std::copysign(radius, sweep * sense)}; }

  /// How far a place on it is from where the user would expect a join: on the edge, and at the end that it
  /// leaves.
  double strangeness(Point p, double sense) const {
    double off_edge = kInfinity;
    for (const Piece& piece : pieces) off_edge = std::min(off_edge, length(nearest_point(piece, p) - p));
    if (is_ring()) return 0;
    return std::min(length(p - start), length(p - end)) + 0.1 * off_edge +
           kTieBreak * length(p - last(sense));
  }

  /// The part that runs in this sense up to `p`.
  std::optional<Piece> up_to(Point p, double sense) const {
    const Point from = last(-sense);
    if (is_line())
      return dot(p - from, end - start) * sense > -kShortestPiece ? std::optional(Piece::line(from, p))
                                                                  : std::nullopt;
    const double way = std::copysign(1.0, sweep * sense),
                 angle = std::fmod(way * turn_angle(from - center, p - center) + 2 * kPi, 2 * kPi);
    return is_ring() || angle < kPi + std::abs(sweep) / 2 ? std::optional(Piece::arc(from, p, way * angle))
                                                          : std::nullopt;
  }
};

std::optional<Rail> rail_of(const Edge& edge, const Plane& plane, double noise) {
  Rail rail{plane.project(start_point(edge)),
            plane.project(end_point(edge)),
            0,
            {},
            0,
            Flattener(noise, noise).flatten({{edge}}, plane).pieces};
  bool simple = !rail.pieces.empty() && rail.pieces.front().kind != Piece::Kind::Bezier;
  for (std::size_t i = 0; simple && i < rail.pieces.size(); ++i) {
    simple = i == 0 || are_one_edge(rail.pieces[i - 1], rail.pieces[i], 100 * noise, 0);
    rail.sweep += rail.pieces[i].sweep;
  }
  if (!simple) return std::nullopt;
  if (rail.is_line()) return rail;
  const auto* arc = std::get_if<Arc>(&edge);
  rail.center = arc != nullptr ? plane.project(arc->center) : rail.pieces.front().arc_center();
  rail.radius = length(rail.start - rail.center);
  return rail;
}

class Joiner {
 public:
  Joiner(Rail first, Rail second, const TransitionOptions& options)
      : first_(std::move(first)), second_(std::move(second)), options_(options) {
    const bool two_lines = first_.is_line() && second_.is_line(),
               two_circles = !first_.is_line() && !second_.is_line();
    require_option(two_circles || options.kind != TransitionKind::Cubic,
                   "One cubic can join only two circles: its curvature is never zero. Use spirals.");
    require_option(two_lines == options.radius.has_value(), two_lines
                                                                ? "Two lines need a radius for the join."
                                                                : "A radius goes only with two lines.");
    require_option(two_circles || !options.shape, "A C or S shape goes only with two circles.");
    require_option(options.kind != TransitionKind::Cubic || options.shape != TransitionShape::S,
                   "One cubic cannot inflect, so it has no S shape. Use spirals.");
  }

  std::vector<Piece> run(std::vector<std::string>& notes) const {
    std::vector<Candidate> found;
    for (const double leaving : {1.0, -1.0})
      for (const double entering : {1.0, -1.0}) {
        Join2 join = join_for(leaving, entering);
        if (join.empty() || length(join.back().end() - join.front().start()) < kShortestPiece) continue;
        const double strangeness = strangeness_of(join, leaving, entering);
        found.push_back({std::move(join), leaving, entering, strangeness});
      }
    if (found.empty()) refuse(why_none());
    std::stable_sort(found.begin(), found.end(),
                     [](const Candidate& a, const Candidate& b) { return a.strangeness < b.strangeness; });
    const auto chosen = found.begin() + (options_.flip && found.size() > 1 ? 1 : 0);
    if (!options_.trim) return with_lineage(*chosen);
    const auto leaves_edges = [&](const Candidate& each) { return part_before(each) && part_after(each); };
    const auto trimmed = std::find_if(chosen, found.end(), leaves_edges);
    if (trimmed == found.end())
      refuse(std::string("The join meets the ") + (part_before(*chosen) ? "second" : "first") +
             " edge past its far end, so trimming would leave nothing of it. Lengthen the edge" +
             (leaves_edges(found.front()) ? ", or do not flip." : "."));
    if (trimmed != chosen)
      notes.emplace_back("A nearer join would leave nothing of an edge, so the next is taken.");
    return with_edges(*trimmed);
  }

 private:
  struct Candidate {
    Join2 join;
    double leaving, entering, strangeness;
  };

  /// Where two lines meet, unless they are parallel.
  std::optional<Point> corner() const {
    if (!first_.is_line() || !second_.is_line()) return std::nullopt;
    const Ray in = first_.ray(1), out = second_.ray(1);
    const double sine = cross(in.direction, out.direction);
    if (std::abs(sine) < kNegligibleAngle) return std::nullopt;
    return in.point + in.direction * (cross(out.point - in.point, out.direction) / sine);
  }

  // Of the four angles between two lines, the wide ones always have the joins nearest to the corner. So the
  // ends that face the corner decide, and the join lies in the angle that the edges make.
  double strangeness_of(const Join2& join, double leaving, double entering) const {
    if (const std::optional<Point> place = corner())
      return length(*place - first_.last(leaving)) + length(*place - second_.last(-entering));
    return first_.strangeness(join.front().start(), leaving) +
           second_.strangeness(join.back().end(), -entering);
  }

  Join2 join_for(double leaving, double entering) const {
    if (first_.is_line() && second_.is_line()) {
      const std::optional<Point> place = corner();
      if (!place) return {};
      return corner_join(*place, first_.ray(leaving).direction, second_.ray(entering).direction,
                         *options_.radius, options_.spiral_share);
    }
    if (first_.is_line()) return spiral_join(first_.ray(leaving), second_.circle(entering));
    if (second_.is_line()) return reversed(spiral_join(second_.ray(-entering), first_.circle(-leaving)));
    const Circle from = first_.circle(leaving), to = second_.circle(entering);
    if (options_.shape && (from.radius * to.radius > 0) != (options_.shape == TransitionShape::C)) return {};
    return options_.kind == TransitionKind::Cubic ? cubic_join(from, to) : spiral_join(from, to);
  }

  std::optional<Piece> part_before(const Candidate& each) const {
    return first_.up_to(each.join.front().start(), each.leaving);
  }
  std::optional<Piece> part_after(const Candidate& each) const {
    return second_.up_to(each.join.back().end(), -each.entering);
  }

  /// A join comes from the end at which it leaves the first edge.
  static std::vector<Piece> with_lineage(const Candidate& chosen) {
    std::vector<Piece> pieces = chosen.join;
    for (Piece& piece : pieces)
      piece.lineage = Lineage::of_edge(0).part(chosen.leaving, -chosen.leaving).corner(Role::Join);
    return pieces;
  }

  std::vector<Piece> with_edges(const Candidate& chosen) const {
    const auto has_length = [](const Piece& part) {
      return length(part.end() - part.start()) > kShortestPiece;
    };
    std::vector<Piece> pieces = with_lineage(chosen);
    if (const std::optional<Piece> before = part_before(chosen); before && has_length(*before))
      pieces.insert(pieces.begin(), *before)->lineage =
          Lineage::of_edge(0).part(-chosen.leaving, chosen.leaving);
    if (const std::optional<Piece> after = part_after(chosen); after && has_length(*after))
      pieces.emplace_back(after->part(1, 0)).lineage =
          Lineage::of_edge(1).part(-chosen.entering, chosen.entering);
    return pieces;
  }

  std::string why_none() const {
    if (first_.is_line() && second_.is_line()) return "The lines are parallel; they must meet at an angle.";
    if (first_.is_line() || second_.is_line()) {
      const Rail &line = first_.is_line() ? first_ : second_, &circle = first_.is_line() ? second_ : first_;
      return "The circle's centre is " +
             length_text(std::abs(cross(unit(line.end - line.start), circle.center - line.start))) +
             " from the line; this radius needs more than " + length_text(circle.radius) + ".";
    }
    const double distance = length(second_.center - first_.center),
                 touching = std::abs(first_.radius - second_.radius);
    const auto apart = [&](int digits) {
      return "The centres are " + length_text(distance, digits) + " apart; ";
    };
    if (options_.kind != TransitionKind::Cubic)
      return apart(3) + "these radii need more than " +
             length_text(options_.shape == TransitionShape::S ? first_.radius + second_.radius : touching) +
             (distance < touching && options_.shape != TransitionShape::S
                  ? ". A cubic can join nested circles that nearly touch."
                  : ".");
    auto [low, high] = cubic_join_range(first_.radius, second_.radius, distance < touching);
    if (!(low < high)) std::tie(low, high) = cubic_join_range(first_.radius, second_.radius, true);
    // Enough digits to show that the distance is outside the range.
    int digits = high - low < 0.02 * high ? 5 : 3;
    while (digits < 9 && distance != low &&
           (number_text(distance, digits) == number_text(low, digits) ||
            number_text(distance, digits) == number_text(high, digits)))
      ++digits;
    return apart(digits) + "these radii need " + number_text(low, digits) + " to " +
           length_text(high, digits) + ".";
  }

  Rail first_, second_;
  const TransitionOptions& options_;
};

void join_rails(Rail first, Rail second, const Plane& plane, const TransitionOptions& options,
                CurveResult& result) {
  Wire& wire = result.shape.wires.emplace_back();
  std::vector<EdgeLineage> lineages;
  for (const Piece& piece : Joiner(std::move(first), std::move(second), options).run(result.report.notes)) {
    wire.edges.push_back(edge_of(piece, plane));
    lineages.push_back(EdgeLineage::of(piece.lineage));
    result.report.length += arc_length(piece);
  }
  set_origins(wire, lineages);
  if (options.start_tension != 1 || options.end_tension != 1)
    result.report.notes.emplace_back("The tensions have no effect, except on a blend.");
}

}  // namespace

PhCurve ph_spiral(double radius, double angle) {
  require_option(radius > 0 && std::isfinite(radius) && angle > 0 && angle < kPi,
                 "A spiral needs a positive radius, and an angle between 0 and pi.");
  const Piece piece = spiral_piece(radius, angle);
  return {0, {piece.preimage.begin(), piece.preimage.end()}};
}

CurveResult transition(const Shape& source, const TransitionOptions& options) {
  require_option(options.radius.value_or(1) > 0 && std::isfinite(options.radius.value_or(1)),
                 "The radius must be a positive number.");
  require_option(options.spiral_share > 0 && options.spiral_share <= 1,
                 "The spirals' share must be above 0 and at most 1.");
  for (const double tension : {options.start_tension, options.end_tension})
    require_option(tension >= 0.1 && tension <= 10, "A tension must be from 0.1 to 10.");
  Watch(options.progress, 1).reach(0);  // it is over before there is more to tell
  const Extent extent = measure(source);
  std::vector<Edge> edges;
  std::vector<Vec3> hull;
  for_each_edge(source, [&](const Edge& edge) { add_hull_points(edges.emplace_back(edge), hull); });
  if (edges.size() != 2)
    throw Error(ErrorCode::InvalidGeometry,
                "A transition needs two edges, and the shape has " + std::to_string(edges.size()) + ".");
  const Plane plane = fit_plane(hull, {}, kFlatness);
  const double flatness = plane.height(plane.farthest(hull));
  if (flatness > kFlatness + extent.noise())
    throw Error(ErrorCode::NotPlanar,
                "The two edges are not in one plane: they are " + length_text(flatness) + " off it.");

  CurveResult result;
  std::optional<Rail> first = rail_of(edges[0], plane, extent.noise()),
                      second = rail_of(edges[1], plane, extent.noise());
  if (options.kind == TransitionKind::Blend ||
      (options.kind == TransitionKind::Automatic && !(first && second)))
    blend_edges(edges[0], edges[1], plane, options, result);
  else if (first && second)
    join_rails(std::move(*first), std::move(*second), plane, options, result);
  else
    throw Error(ErrorCode::InvalidGeometry,
                std::string("The ") + (first ? "second" : "first") +
                    " edge is neither a line nor a circular arc. A blend joins any edges.");
  result.report.error_bound = flatness + rounding_error({extent.size + result.report.length, extent.remote});
  finish_report(result.shape, kInfinity, result.report);
  return result;
}

}  // namespace occt_ph
