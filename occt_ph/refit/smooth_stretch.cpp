#include <occt_ph/refit/smooth_stretch.h>

#include <occt_ph/fair/corridor.h>
#include <occt_ph/math/epsilons.h>
#include <occt_ph/nurbs/deviation.h>
#include <occt_ph/output/emit.h>
#include <occt_ph/refit/free_form.h>
#include <occt_ph/support/retry.h>

#include <boost/math/special_functions/legendre.hpp>

#include <algorithm>
#include <array>

namespace occt_ph::detail {
namespace {

/// A true line or arc is left by this many times its own scatter, when it is carried on by half its length. A
/// smooth curve leaves its best circle by about 25 times.
constexpr double kDeparture = 40;
/// In standard deviations.
constexpr double kSignificant = 3;
/// A side alone is a line if it is this many times as long as those beside it.
constexpr double kLongSide = 2.5;
/// A spline stands for at most this many coarse segments, so that OCCT measures it well and time stays
/// linear.
constexpr std::size_t kSegmentsInSpline = 20;

/// A line or an arc of the result.
struct Primitive : Segment {
  std::optional<Point> start = {}, end = {};  ///< Where they are settled.
  bool is_fixed = false;
};

class StretchFitter {
 public:
  StretchFitter(const Stretch& stretch, double reach, double spline_reach)
      : stretch_(stretch), trace_(stretch.trace), reach_(reach), spline_reach_(spline_reach) {
    trace_.tolerance = reach;
  }

  Refitted as_one_primitive() {
    const std::optional<Circle> circle = line_or_circle(trace_, 0, last(), 1.2 * reach_);
    if (!circle || (trace_.closed && circle->is_line())) return {};
    if (trace_.closed) {
      const Circle best = shrunk(*circle, {0, last(), *circle});
      const Node start = best.foot(trace_.points.front());
      return {{Arc{in_xy(start.point + left_of(start.tangent) / start.curvature),
                   {0, 0, best.a > 0 ? 1.0 : -1.0},
                   in_xy(start.point),
                   2 * kPi}},
              {0}};
    }
    for (const Circle& guess : {*circle, fit_circle(&trace_.points.front(), &trace_.points.back() + 1)}) {
      primitives_ = {{{0, last(), guess}}};
      if (fix(0)) return assembled();
    }
    return {};
  }

  /// With the true lines and arcs among its parts. A ring begins at one of them.
  Refitted in_parts(bool finds_primitives) {
    if (finds_primitives) find_primitives();
    for (const bool lines : {true, false})
      for (std::size_t k = 0; k < primitives_.size(); ++k)
        if (primitives_[k].circle.is_line() == lines && !fix(k))
          primitives_.erase(primitives_.begin() + static_cast<long>(k--));
    // One arc may do between them, as for a fillet with few points.
    for (std::size_t k = 0; k <= primitives_.size() && !primitives_.empty(); ++k) {
      const std::size_t from = k > 0 ? primitives_[k - 1].last : 0,
                        to = k < primitives_.size() ? primitives_[k].first : last();
      if (to < from + 2) continue;
      primitives_.insert(primitives_.begin() + static_cast<long>(k),
                         Primitive{{from, to, fit_circle(&trace_.points[from], &trace_.points[to] + 1)}});
      if (primitives_[k].circle.is_line() || !fix(k))
        primitives_.erase(primitives_.begin() + static_cast<long>(k));
    }
    return assembled();
  }

  /// The point of the given trace at which a ring now begins.
  std::size_t shift() const { return shift_; }

 private:
  std::size_t last() const { return trace_.points.size() - 1; }

  bool is_true(const Tracing& trace, const Segment& segment) const {
    const std::vector<Point>& p = trace.points;
    const std::size_t sides = segment.last - segment.first;
    const auto side = [&](std::size_t i) { return i < p.size() - 1 ? length(p[i + 1] - p[i]) : 0; };
    double size = 0, scatter = 0, departure = 0;
    for (std::size_t i = segment.first; i <= segment.last; ++i)
      size += i < segment.last ? side(i) : 0,
          scatter += std::pow(segment.circle.distance(p[i]), 2) / static_cast<double>(sides);
    const bool is_long = size > kLongSide * std::max(side(segment.first - 1), side(segment.last));
    if (segment.circle.is_line() ? sides < 3 && !is_long : sides < 4) return false;
    for (const bool ahead : {true, false}) {
      double way = 0;
      for (std::size_t i = ahead ? segment.last : segment.first;
           way < size / 2 && (ahead ? i + 1 < p.size() : i > 0);) {
        const std::size_t next = ahead ? i + 1 : i - 1;
        const double step = length(p[next] - p[i]);
        departure =
            std::max(departure, std::abs(segment.circle.distance(
                                    p[i] + (p[next] - p[i]) * std::min(1.0, (size / 2 - way) / step))));
        way += step, i = next;
      }
    }
    // A few points can lie on a circle by chance.
    const double doubt = segment.circle.is_line() ? 1 : 1 + 100 / std::pow(static_cast<double>(sides) - 2, 2);
    return departure > std::max(doubt * kDeparture * std::sqrt(scatter), 2 * reach_) &&
           scatters_at_random(trace, segment);
  }

  // Noise can hide a smooth curve's departure, but not the wave in which that lies about its line or circle.
  bool scatters_at_random(const Tracing& trace, const Segment& segment) const {
    const std::size_t spare = (segment.last - segment.first) / 12,
                      count = segment.last - segment.first + 1 - 2 * spare;
    const Point* first = &trace.points[segment.first + spare];
    const bool is_line = segment.circle.is_line();
    const Circle circle = is_line ? fit_line(first, first + count) : fit_circle(first, first + count);
    for (const int order : {is_line ? 2 : 3, is_line ? 3 : 4}) {
      double along = 0, norm = 0;
      for (std::size_t i = 0; i < count; ++i) {
        const double wave =
            boost::math::legendre_p(order, static_cast<double>(2 * i + 1) / static_cast<double>(count) - 1);
        along += wave * circle.distance(first[i]), norm += wave * wave;
      }
      if (std::abs(along) > std::max(kSignificant * stretch_.noise * std::sqrt(norm), norm * reach_ / 50))
        return false;
    }
    return true;
  }

  std::vector<Segment> true_segments(const Tracing& trace) const {
    std::vector<Segment> found = segments_of(trace, std::min(reach_, 4.5 * stretch_.noise + reach_ / 100));
    found.erase(
        std::remove_if(found.begin(), found.end(), [&](const Segment& s) { return !is_true(trace, s); }),
        found.end());
    // In noise, any part of a smooth curve passes for an arc. So one needs true neighbours, or a wide sweep.
    std::vector<Segment> kept;
    for (std::size_t k = 0; k < found.size(); ++k) {
      const auto [first, last, circle] = found[k];
      const std::size_t near = 2 + (last - first) / 8;
      const bool is_framed =
          first <= (k > 0 ? found[k - 1].last : 0) + near &&
          last + near >= (k + 1 < found.size() ? found[k + 1].first : trace.points.size() - 1);
      const Point chord = trace.points[last] - trace.points[first];
      if (stretch_.noise < reach_ / 20 || circle.is_line() || is_framed ||
          dot(circle.foot(trace.points[first]).tangent, unit(chord)) < 0.1)
        kept.push_back(found[k]);
    }
    return kept;
  }

  void find_primitives() {
    if (!trace_.closed) {
      for (const Segment& segment : true_segments(trace_)) primitives_.push_back({segment});
      return;
    }
    const std::size_t sides = last();
    const std::vector<Segment> found =
        true_segments(trace_.part(0, 2 * sides + std::min<std::size_t>(sides, 500)));
    const auto first =
        std::find_if(found.begin(), found.end(), [&](const Segment& s) { return s.first > 0; });
    if (first == found.end() || first->first > sides) return;
    for (auto each = first; each != found.end() && each->first + 1 < first->first + sides; ++each)
      primitives_.push_back(
          {{each->first - first->first, std::min(sides, each->last - first->first), each->circle}});
    if (const auto closing = first + static_cast<long>(primitives_.size());
        closing != found.end() && closing[-1].last == closing->first)
      primitives_.back().last = sides;
    shift_ = first->first;
    trace_ = trace_.part(shift_, shift_ + sides);
    trace_.closed = true;
  }

  /// A polyline's circle goes through its vertices if it can, and otherwise halfway to its sides' middles.
  Circle shrunk(const Circle& circle, const Segment& segment) const {
    const double worst = farthest(circle, segment);
    if (worst <= 1 || circle.is_line() || !trace_.is_polyline()) return circle;
    Node node = circle.foot(trace_.points[segment.first]);
    const double inwards = std::copysign(worst * reach_ / 2, circle.a);
    return Circle::at({node.point + left_of(node.tangent) * inwards, node.tangent,
                       node.curvature / (1 - node.curvature * inwards)});
  }

  /// In units of what is allowed.
  double farthest(const Circle& circle, const Segment& segment) const {
    const std::vector<Point>& p = trace_.points;
    double most = std::abs(circle.distance(p[segment.last])) / reach_;
    for (std::size_t i = segment.first; i < segment.last; ++i)
      most = std::max({most, std::abs(circle.distance(p[i])) / reach_,
                       circle.farthest(p[i], p[i + 1]) / trace_.width(i)});
    return most;
  }

  /// The primitive that shares the point at this end, if it is fixed already.
  Primitive* neighbour(std::size_t k, bool ahead) {
    const std::size_t count = primitives_.size();
    if (count == 1 || (!trace_.closed && k == (ahead ? count - 1 : 0))) return nullptr;
    Primitive& other = primitives_[(k + (ahead ? 1 : count - 1)) % count];
    const bool shares =
        (ahead ? primitives_[k].last : other.last) % last() == (ahead ? other.first : primitives_[k].first);
    return shares && other.is_fixed ? &other : nullptr;
  }

  /// Fits it again, to meet the ends and to touch its fixed neighbours. Returns whether it can.
  bool fix(std::size_t k) {
    Primitive own = primitives_[k];
    const std::vector<Point>& p = trace_.points;
    Conditions conditions;
    std::array<Primitive*, 2> touched{};
    for (const bool ahead : {false, true}) {
      const StretchEnd& end = ahead ? stretch_.end : stretch_.start;
      if (!trace_.closed && (ahead ? own.last == last() : own.first == 0)) {
        if (end.is_free) continue;
        (ahead ? own.end : own.start) = conditions.through.emplace_back(end.point);
        if (end.tangent) conditions.touches.push_back(Circle::at({end.point, *end.tangent}));
      } else if (Primitive* other = neighbour(k, ahead);
                 other != nullptr && !(own.circle.is_line() && other->circle.is_line())) {
        conditions.touches.push_back((touched[ahead ? 1 : 0] = other)->circle);
      }
    }
    std::optional<Circle> circle = with_conditions(own, conditions);
    if (!circle || !(farthest(own.circle = *circle, own) <= 1)) return false;
    for (const bool ahead : {false, true}) {
      std::optional<Point>& joint = ahead ? own.end : own.start;
      const std::optional<Point>& tangent = (ahead ? stretch_.end : stretch_.start).tangent;
      if (joint && tangent && length(own.circle.foot(*joint).tangent - *tangent) > kSameDirection)
        return false;
      const Primitive* other = touched[ahead ? 1 : 0];
      if (other == nullptr) continue;
      joint = touching_point(own.circle, other->circle);
      const double shorter =
          std::min(length(p[own.first] - p[own.last]), length(p[other->first] - p[other->last]));
      if (!joint || !(length(*joint - p[ahead ? own.last : own.first]) < 0.45 * shorter)) return false;
    }
    if (touched[0] != nullptr) touched[0]->end = own.start;
    if (touched[1] != nullptr) touched[1]->start = own.end;
    own.is_fixed = true;
    primitives_[k] = own;
    return true;
  }

  std::optional<Circle> with_conditions(const Primitive& own, const Conditions& conditions) const {
    const Point *first = &trace_.points[own.first], *end = &trace_.points[own.last] + 1;
    if (conditions.through.empty() && conditions.touches.empty()) return shrunk(own.circle, own);
    if (own.circle.is_line() && own.start && own.end)
      return Circle::at({*own.start, unit(*own.end - *own.start)});
    // At a point of both, a tangency is a direction, and no longer a linear condition.
    for (const bool ahead : {false, true}) {
      const StretchEnd& at = ahead ? stretch_.end : stretch_.start;
      if (!(ahead ? own.end : own.start) || !at.tangent) continue;
      if (own.circle.is_line())
        return conditions.touches.size() == 1 ? std::optional(Circle::at({at.point, *at.tangent}))
                                              : std::nullopt;
      if (!(ahead ? own.start : own.end) && conditions.touches.size() > 1) return std::nullopt;
      const Point chord = (ahead ? own.start.value_or(own.circle.foot(*first).point)
                                 : own.end.value_or(own.circle.foot(end[-1]).point)) -
                          at.point;
      return Circle::at({at.point, *at.tangent, 2 * cross(*at.tangent, chord) / dot(chord, chord)});
    }
    return constrained(own.circle, first, end, conditions);
  }

  Refitted assembled() {
    Refitted out;
    if (primitives_.empty())
      return add_free_form(0, last(), stretch_.start, stretch_.end, out) ? out : Refitted();
    const std::size_t count = primitives_.size();
    const std::vector<Point>& p = trace_.points;
    // A free form takes a part of the side next to it, or it would have no room to turn.
    std::vector<std::array<StretchEnd, 2>> ends(count);
    for (std::size_t k = 0; k < count; ++k) {
      const Primitive& own = primitives_[k];
      for (const bool ahead : {false, true}) {
        const std::size_t i = ahead ? own.last : own.first, inner = ahead ? i - 1 : i + 1;
        const bool is_outer = !trace_.closed && (i == 0 || i == last());
        const double beside =
            is_outer ? 0
                     : length(p[ahead ? (i + 1 > last() ? 1 : i + 1) : (i == 0 ? last() - 1 : i - 1)] - p[i]);
        const double inset = neighbour(k, ahead) != nullptr
                                 ? 0.3 * length(p[inner] - p[i])
                                 : std::min(0.3 * length(p[inner] - p[i]), beside / 2);
        const std::optional<Point>& settled = ahead ? own.end : own.start;
        const Node node = own.circle.foot(settled.value_or(p[i] + unit(p[inner] - p[i]) * inset));
        ends[k][ahead ? 1 : 0] = {settled.value_or(node.point), !settled, node.tangent};
      }
    }
    if (!trace_.closed && primitives_.front().first > 0 &&
        !add_free_form(0, primitives_.front().first, stretch_.start, ends[0][0], out))
      return {};
    for (std::size_t k = 0; k < count; ++k) {
      const Primitive& own = primitives_[k];
      add_primitive(own, ends[k][0].point, ends[k][1].point, out);
      const bool is_last = k + 1 == count;
      if (own.end || (is_last && !trace_.closed && own.last == last())) continue;
      const std::size_t to =
          !is_last ? primitives_[k + 1].first : last() + (trace_.closed ? primitives_.front().first : 0);
      if (!add_free_form(own.last, to, ends[k][1],
                         is_last && !trace_.closed ? stretch_.end : ends[(k + 1) % count][0], out))
        return {};
    }
    return out;
  }

  void add_primitive(const Primitive& own, Point from, Point to, Refitted& out) const {
    double sweep = 0;
    Point heading = own.circle.foot(from).tangent;
    for (std::size_t i = own.first; i <= own.last + 1 && !own.circle.is_line(); ++i) {
      const Point next = own.circle.foot(i <= own.last ? trace_.points[i] : to).tangent;
      sweep += turn_angle(std::exchange(heading, next), next);
    }
    out.edges.push_back(edge_of(Piece::arc(from, to, sweep), kXyPlane));
    out.starts.push_back(own.first);
  }

  bool add_free_form(std::size_t from, std::size_t to, const StretchEnd& start, const StretchEnd& end,
                     Refitted& out) const {
    const bool is_ring = trace_.closed && primitives_.empty();
    Tracing part = trace_.part(from, to);
    const auto reach_to = [&](Point point, bool ahead) {
      if (length(point - (ahead ? part.points.back() : part.points.front())) <= reach_ &&
          part.points.size() > 1)
        return;
      part.points.insert(ahead ? part.points.end() : part.points.begin(), point);
      if (!trace_.is_polyline())
        part.widths.insert(ahead ? part.widths.end() : part.widths.begin(), 2 * reach_);
    };
    if (!is_ring) reach_to(start.point, false), reach_to(end.point, true);
    const std::vector<Segment> coarse = part.points.size() > 4 * kSegmentsInSpline
                                            ? segments_of(part, 0.8 * spline_reach_)
                                            : std::vector<Segment>();
    const std::size_t pieces = 1 + coarse.size() / kSegmentsInSpline;
    // The joints lie in the middles of segments, whose tangents are the surest.
    std::vector<std::pair<std::size_t, StretchEnd>> joints;
    if (!is_ring || pieces == 1) joints.emplace_back(0, start);
    for (std::size_t j = is_ring && pieces > 1 ? 0 : 1; j < pieces; ++j) {
      const Segment& segment = *std::max_element(
          &coarse[j * coarse.size() / pieces], &coarse[j * coarse.size() / pieces] + 3,
          [](const Segment& a, const Segment& b) { return a.last - a.first < b.last - b.first; });
      const std::size_t middle = (segment.first + segment.last + 1) / 2;
      const Node node = segment.circle.foot(part.points[middle]);
      joints.emplace_back(middle, StretchEnd{node.point, false, node.tangent});
    }
    part.closed = is_ring;
    const std::size_t sides = part.points.size() - 1;
    joints.push_back(is_ring ? std::pair(joints.front().first + sides, joints.front().second)
                             : std::pair(sides, end));
    for (std::size_t j = 0; j + 1 < joints.size(); ++j) {
      const Edges edges = free_form(pieces == 1 ? part : part.part(joints[j].first, joints[j + 1].first),
                                    joints[j].second, joints[j + 1].second, spline_reach_);
      if (edges.empty()) return false;
      out.edges.push_back(edges.front());
      out.starts.push_back(from + joints[j].first);
    }
    return true;
  }

  const Stretch& stretch_;
  Tracing trace_;
  double reach_, spline_reach_;
  std::vector<Primitive> primitives_;
  std::size_t shift_ = 0;
};

/// At least the distance between a polyline and the edges, or that of the points from them.
double error_of(const Stretch& stretch, const Edges& edges, double tolerance) {
  constexpr double kProofLooseness = 0.05;
  const Tracing& trace = stretch.trace;
  Points points;
  for (const Point p : trace.points) points.push_back(in_xy(p));
  if (!trace.is_polyline()) {
    if (trace.closed) points.pop_back();
    Corridor corridor;
    for (const double width : trace.widths) corridor.push_back({width});
    return passage_of(edges, points, trace.closed, corridor, trace.tolerance).is_orderly
               ? SpaceCurve(edges).farthest_of(points)
               : kInfinity;
  }
  Spans sides;
  for (std::size_t i = 1; i < points.size(); ++i) sides.push_back({{{points[i - 1], points[i]}}});
  return deviation_bound(spans_of(edges),
                         trace.closed ? starting_near(sides, start_point(edges.front())) : sides,
                         {tolerance, kProofLooseness});
}

Refitted own_sides(const Stretch& stretch) {
  std::vector<Point> points = stretch.trace.points;
  Refitted result{{}, {}, 0, points.size() > 2};
  if (!stretch.trace.closed) {
    result.error =
        std::max(length(points.front() - stretch.start.point), length(points.back() - stretch.end.point));
    points.front() = stretch.start.point, points.back() = stretch.end.point;
  }
  for (std::size_t i = 0; i + 1 < points.size(); ++i) {
    result.edges.emplace_back(Line{in_xy(points[i]), in_xy(points[i + 1])});
    result.starts.push_back(i);
  }
  return result;
}

}  // namespace

Refitted refit_stretch(const Stretch& stretch, RefitTarget target, double share) {
  const double tolerance = share * stretch.trace.tolerance;
  if (share == 0 || (stretch.trace.points.size() == 2 && !stretch.start.tangent && !stretch.end.tangent))
    return own_sides(stretch);
  enum class Way { AsOne, WithPrimitives, FreeForm };
  struct Attempt {
    Way way;
    double room;
  };
  // The spline is only a guide for arcs, and gets no more of the tolerance than its points need.
  const double guide_share = std::clamp(4 * stretch.noise / tolerance + 0.3, 0.3, 0.85);
  const std::array<Attempt, 7> attempts{{{Way::AsOne, 0.97},
                                         {Way::WithPrimitives, 0.92},
                                         {Way::WithPrimitives, 0.78},
                                         {Way::FreeForm, 0.9},
                                         {Way::FreeForm, 0.6},
                                         {Way::FreeForm, 0.3},
                                         {Way::FreeForm, 0.1}}};
  auto [best, flaw] = retry(attempts, [&](Attempt attempt) -> Tried<Refitted> {
    const double reach = attempt.room * tolerance;
    StretchFitter fitter(stretch, reach, target == RefitTarget::Arcs ? guide_share * reach : reach);
    Refitted found = attempt.way == Way::AsOne ? fitter.as_one_primitive()
                                               : fitter.in_parts(attempt.way == Way::WithPrimitives);
    if (found.edges.empty()) return {{}, 1};
    for (std::size_t& start : found.starts)
      start = (start + fitter.shift()) % (stretch.trace.points.size() - (stretch.trace.closed ? 1 : 0));
    found.error = error_of(stretch, found.edges, tolerance);
    const auto is_spline = [](const Edge& edge) { return std::holds_alternative<Nurbs>(edge); };
    if (target == RefitTarget::Splines || std::none_of(found.edges.begin(), found.edges.end(), is_spline))
      return {found, found.error <= tolerance ? 0.0 : 1.0};
    // The two errors seldom peak in one place, so the arcs first try for more than the splines have left.
    return retry(std::array{0.5, 1.0}, [&](double counted) -> Tried<Refitted> {
      const double left = 0.97 * tolerance - counted * found.error;
      if (!(left > tolerance / 50)) return {{}, 1};
      Refitted arcs = in_arcs(found, stretch.trace.closed, left);
      arcs.error = error_of(stretch, arcs.edges, tolerance);
      return {arcs, arcs.error <= tolerance ? 0.0 : 1.0};
    });
  });
  return flaw == 0 ? std::move(best) : own_sides(stretch);
}

}  // namespace occt_ph::detail
