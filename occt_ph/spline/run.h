// Internal. Pieces that follow each other smoothly, by a parameter that is roughly their arc length.
#pragma once

#include <occt_ph/math/epsilons.h>
#include <occt_ph/planar/piece_spans.h>
#include <occt_ph/spline/biarc.h>

namespace occt_ph::detail {

inline double curvature_of(const Frame& frame) { return frame.speed > 0 ? frame.turn_rate / frame.speed : 0; }

class SmoothRun {
 public:
  /// The pieces must outlive it.
  explicit SmoothRun(const std::vector<Piece>& pieces);

  const std::vector<Piece>& pieces() const { return pieces_; }
  double size() const { return ways_.back(); }

  /// The piece and its parameter.
  std::pair<std::size_t, double> place(double way) const;
  Point point(double way) const;
  Frame frame(double way) const;
  Node node(double way) const;

  /// Even steps between each two breaks, and the joints and quarters of pieces, where the run's own detail
  /// is.
  std::vector<double> samples(const std::vector<double>& breaks, std::size_t per_span) const;
  /// Sets `points` to those between at least so many even steps, and the joints among them, in order.
  void inner_points(double from, double to, std::size_t steps, std::vector<Point>& points) const;
  std::vector<Point> points(double from, double to, std::size_t steps) const;

  Spans spans(double from, double to) const;

  /// Gives the pieces from `first` on, which stand for the run between two ways, the lineage of its middle
  /// there.
  void pass_lineage(double from, double to, std::vector<Piece>& fit, std::size_t first) const;

 private:
  const std::vector<Piece>& pieces_;
  std::vector<double> ways_{0};
};

/// The search for a fit aims at this share of the tolerance, so that what its samples accept is mostly
/// proved.
constexpr double kSearchAim = 0.96;

/// The furthest that any of the points is from the pieces.
double farthest_from(const std::vector<Point>& points, const Piece* first, const Piece* last);

/// The greatest way past `from`, to a fiftieth of the step, up to which `fits` holds; `from` if there is
/// none. The search begins with a step of `guess`.
template <class Fits>
double farthest_fit(double from, double end, double guess, Fits fits) {
  double good = from, bad = end, to = std::min(end, from + guess);
  for (bool bracketed = false; to - from > kRoundedAway * end;) {
    const bool passed = fits(to);
    (passed ? good : bad) = to;
    bracketed = bracketed || !passed;
    if (good == end || (bracketed && bad - good < 0.02 * (good - from))) break;
    to = bracketed ? (good + bad) / 2 : std::min(end, from + 1.5 * (to - from));
  }
  return good;
}

}  // namespace occt_ph::detail
