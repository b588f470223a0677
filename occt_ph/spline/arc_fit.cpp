#include <occt_ph/spline/arc_fit.h>

#include <occt_ph/geometry/error.h>
#include <occt_ph/math/epsilons.h>
#include <occt_ph/nurbs/curvature.h>
#include <occt_ph/planar/tidy.h>
#include <occt_ph/spline/run.h>
#include <occt_ph/support/budget.h>
#include <occt_ph/support/precision.h>
#include <occt_ph/support/wording.h>

#include <boost/math/tools/minima.hpp>

namespace occt_ph::detail {
namespace {

/// Of the largest radius: room for what welding adds to it.
constexpr double kRadiusMargin = 1e-7;
constexpr std::size_t kSamples = 24;

enum class Stage { Search, Proof };

using Moves = boost::container::small_vector<Piece, 3>;

double radius_of(const Piece& piece) {
  return piece.sweep == 0 ? 0 : piece.length_bound() / std::abs(piece.sweep);
}

/// Two arcs of this radius with a line between them, for where a biarc would be too flat.
Moves arc_line_arc(const Node& from, const Node& to, double radius) {
  for (const double first : {radius, -radius})
    for (const double last : {radius, -radius}) {
      // The arcs' chords are small beside the radius, so all is measured from the ends and not from the
      // centres.
      const Point apart = (to.point - from.point) + left_of(to.tangent * last - from.tangent * first);
      const double squared = dot(apart, apart) - (last - first) * (last - first);
      if (squared <= 0) continue;
      const Point along = unit(apart * Point(std::sqrt(squared), first - last));
      const double in = turn_angle(from.tangent, along), out = turn_angle(along, to.tangent);
      if (in * first < 0 || out * last < 0) continue;
      const Point a = from.point + from.tangent * std::polar(std::abs(2 * first * std::sin(in / 2)), in / 2);
      const Point b = to.point - to.tangent * std::polar(std::abs(2 * last * std::sin(out / 2)), -out / 2);
      if (dot(b - a, along) > 0)
        return {Piece::arc(from.point, a, in), Piece::line(a, b), Piece::arc(b, to.point, out)};
    }
  return {};
}

class ArcFitter {
 public:
  /// A run's end has no tangent to keep if it is a corner or the end of the path.
  ArcFitter(const std::vector<Piece>& pieces, std::optional<Point> first, std::optional<Point> last,
            const ArcFitOptions& options)
      : run_(pieces), first_(first), last_(last), options_(options) {}

  void add_to(std::vector<Piece>& out, double& error) {
    double guess = run_.size();
    for (double from = 0; from < run_.size();) {
      double to = reach(from, guess);
      // A stub at the end is shared out with the step before it.
      if (const double rest = run_.size() - to;
          rest > 0 && rest < 4 * options_.min_length &&
          fit(from, (from + run_.size()) / 2, Stage::Search).error <= options_.tolerance)
        to = (from + run_.size()) / 2;
      Fit found = fit(from, to, Stage::Proof);
      for (int step = 0; !(found.error <= options_.tolerance); ++step) {
        if (step == 200 || to <= from)
          throw Error(ErrorCode::Unresolved,
                      "A curve cannot be followed by arcs within the tolerance and the largest radius.");
        found = fit(from, to = from + 0.9 * (to - from), Stage::Proof);
      }
      error = std::max(error, found.error);
      run_.add_fit(found.moves.data(), found.moves.data() + found.moves.size(), from, to, out);
      guess = to - from;
      from = to;
    }
  }

 private:
  struct Fit {
    Moves moves;
    double error = kInfinity;
  };

  double reach(double from, double guess) {
    const auto fits = [&](double to) { return fit(from, to, Stage::Search).error <= options_.tolerance; };
    for (const double least : {options_.min_length, 0.0}) {
      least_length_ = least;
      const double to = run_.size() - from < 3 * guess && fits(run_.size())
                            ? run_.size()
                            : farthest_fit(from, run_.size(), std::max(guess, 3 * least), fits);
      if (to > from) return to;
    }
    return from;
  }

  bool within_limits(const Moves& moves) const {
    return std::all_of(moves.begin(), moves.end(), [&](const Piece& piece) {
      return radius_of(piece) <= options_.max_radius * (1 - kRadiusMargin) &&
             piece.length_bound() >= std::max(least_length_, 10 * kConfusion) && std::abs(piece.sweep) <= kPi;
    });
  }

  Fit fit(double from, double to, Stage stage) const {
    const bool free_start = from == 0 && !first_, free_end = to == run_.size() && !last_;
    Node a = run_.node(from), b = run_.node(to);
    if (from == 0 && first_) a.tangent = *first_;
    if (to == run_.size() && last_) b.tangent = *last_;
    const std::vector<Point> points = run_.points(from, to, kSamples);
    double way = 0;
    for (std::size_t i = 1; i < points.size(); ++i) way += length(points[i] - points[i - 1]);
    const auto measured = [&](Moves moves) {
      double size = 0;
      for (const Piece& piece : moves) size += piece.length_bound();
      // Arcs that are much longer than the run leave it where no sample looks.
      if (moves.empty() || !within_limits(moves) || !(size <= 1.05 * way + 2 * options_.tolerance))
        return Fit();
      const double error = farthest_from(points, moves.data(), moves.data() + moves.size()) / kSearchAim;
      return Fit{std::move(moves), error};
    };
    Fit best;
    const auto suffices = [&](Moves moves) {
      Fit found = measured(std::move(moves));
      if (stage == Stage::Proof && found.error <= options_.tolerance)
        found.error =
            deviation_bound(run_.spans(from, to), spans_of_pieces(found.moves), {options_.tolerance, 0.04});
      if (found.error < best.error) best = std::move(found);
      return best.error <= options_.tolerance;
    };

    const ChordAngles angles = chord_angles(a, b);
    const Point middle = points[points.size() / 2];
    const auto allows = [](bool free, double wanted, double given) {
      return free || std::abs(wanted - given) < 10 * kNegligibleAngle;
    };
    if (allows(free_start, 0, angles.a) && allows(free_end, 0, angles.b) &&
        suffices({Piece::line(a.point, b.point)}))
      return best;
    if (free_start && free_end &&
        suffices({Piece::arc(a.point, b.point, 2 * turn_angle(middle - a.point, b.point - middle))}))
      return best;
    if (allows(free_end, angles.a, angles.b) && suffices({Piece::arc(a.point, b.point, 2 * angles.a)}))
      return best;
    if (free_start && suffices({Piece::arc(a.point, b.point, 2 * angles.b)})) return best;

    const auto biarc = [&](double u) -> Moves {
      const Node joint = biarc_joint(a, b, u);
      return {tangent_arc(a, joint.point), tangent_arc(joint, b.point)};
    };
    if (suffices(biarc(0.5)) && stage == Stage::Search) return best;
    std::uintmax_t steps = 10;
    const auto error_at = [&](double u) {
      return std::min(measured(biarc(u)).error, 1e6 * (1 + std::abs(u - 0.5)));
    };
    if (best.error < 4 * options_.tolerance || best.moves.empty())
      suffices(biarc(boost::math::tools::brent_find_minima(error_at, 0.1, 0.9, 8, steps).first));
    if (best.error <= options_.tolerance) return best;
    // One of the two arcs can be a line.
    for (const double turning : {0.0, angles.a + angles.b})
      if (const double u = share_for_turning(angles, turning); u > 0 && u < 1 && suffices(biarc(u)))
        return best;
    for (const double share : {0.999, 0.1, 0.01})
      if (suffices(arc_line_arc(a, b, share * options_.max_radius))) return best;
    // What is left turns on the spot, or by less than any arc within the limits could.
    if (least_length_ == 0 &&
        (to - from < options_.tolerance || std::abs(angles.a) + std::abs(angles.b) < kSameDirection))
      suffices({Piece::line(a.point, b.point)});
    return best;
  }

  SmoothRun run_;
  std::optional<Point> first_, last_;
  const ArcFitOptions& options_;
  double least_length_ = 0;
};

}  // namespace

void check_arc_limits(double max_radius, double min_length) {
  require_option(max_radius > 0, "The largest radius must be a positive number.");
  require_option(std::isfinite(min_length) && min_length >= 0,
                 "The least length must be a number of at least 0.");
}

Path fit_arcs(Path path, const ArcFitOptions& options, double& error) {
  const double absorbed = absorb_short_edges(path, options.min_length, options.tolerance / 4);
  const ArcFitOptions remaining{options.tolerance - absorbed, options.max_radius, options.min_length};
  std::vector<Piece>& pieces = path.pieces;
  const std::size_t count = pieces.size();
  const auto is_free_form = [&](std::size_t i) {
    return pieces[i % count].kind == Piece::Kind::Bezier || radius_of(pieces[i % count]) > options.max_radius;
  };
  // Joint i is at the start of piece i.
  const auto tangent_before = [&](std::size_t i) { return pieces[(i + count - 1) % count].frame(1).tangent; };
  const auto tangent_after = [&](std::size_t i) { return pieces[i % count].frame(0).tangent; };
  const auto is_smooth = [&](std::size_t i) {
    return (path.closed || i % count != 0) &&
           std::abs(turn_angle(tangent_before(i), tangent_after(i))) <= kCornerAngle;
  };
  const auto carries_on = [&](std::size_t i) {
    return is_free_form(i + count - 1) && is_free_form(i) && is_smooth(i);
  };
  std::size_t start = 0;
  while (start < count && carries_on(start)) ++start;
  const bool ring = start == count;
  std::rotate(pieces.begin(), pieces.begin() + static_cast<long>(start % count), pieces.end());

  Path result{{}, path.closed, path.face};
  double fitting = 0;
  for (std::size_t first = 0, last = 1; first < count; first = last++) {
    if (!is_free_form(first)) {
      result.pieces.push_back(pieces[first]);
      continue;
    }
    while (last < count && carries_on(last)) ++last;
    const std::vector<Piece> run(pieces.begin() + static_cast<long>(first),
                                 pieces.begin() + static_cast<long>(last));
    const auto kept = [&](std::size_t joint, Point tangent) {
      return is_smooth(joint) ? std::optional(tangent) : std::nullopt;
    };
    ArcFitter(run, kept(first, ring ? tangent_after(0) : tangent_before(first)),
              kept(last, tangent_after(last)), remaining)
        .add_to(result.pieces, fitting);
  }
  error = std::max(error, absorbed + fitting + weld(result));
  return result;
}

void note_short_edges(const Shape& shape, double min_length, std::vector<std::string>& notes) {
  std::size_t count = 0;
  Vec3 where;
  for_each_edge(shape, [&](const Edge& edge) {
    const auto* arc = std::get_if<Arc>(&edge);
    if ((arc != nullptr ? arc->angle * length(arc->start - arc->center)
                        : length(end_point(edge) - start_point(edge))) >= min_length * (1 - kNegligibleShare))
      return;
    if (count++ == 0) where = start_point(edge);
  });
  if (count > 0)
    notes.push_back("The tolerance needs " + count_text(count, "edge") + " shorter than " +
                    length_text(min_length) + ", the first at " + position_text(where) + ".");
}

}  // namespace occt_ph::detail
