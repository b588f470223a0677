#include <occt_ph/ph/base.h>

#include <occt_ph/geometry/error.h>
#include <occt_ph/ph/ph_piece.h>
#include <occt_ph/ph/quintic_fit.h>

#include <utility>

namespace occt_ph::detail {
namespace {

/// A kink inside a source edge below this angle is rounding, and the fit smooths it over.
constexpr double kSmoothAngle = 1e-4;

constexpr double kAim = 0.55;  // of the tolerance, so that most predicted spans pass at once
constexpr std::size_t kMaxPiecesInSpan = 64;
constexpr std::size_t kMaxSpansInPiece = 100'000;

bool is_smooth_joint(const Piece& before, const Piece& after) {
  if (before.edge != after.edge) return false;
  const Point in = before.frame(1).tangent, out = after.frame(0).tangent;
  return dot(in, out) > 0 && std::abs(cross(in, out)) < kSmoothAngle;
}

Point point_of(const Piece& piece, double t) {
  return piece.weights.empty() ? evaluate(piece.poles, t) : piece.at(t);
}

/// Walks along smooth Bezier pieces and covers them with quintics. A span is a part of one piece, or whole
/// pieces: the source's knots are where it is least smooth, so they make the best joints.
class RunFitter {
 public:
  RunFitter(const Piece* pieces, std::size_t count, double tolerance, Base& base)
      : pieces_(pieces),
        count_(count),
        tolerance_(tolerance),
        base_(base),
        tangent_(pieces[0].frame(0).tangent) {}

  void run() {
    point_ = pieces_[0].start();
    reach_ = first_guess(pieces_[0]);
    for (std::size_t index = 0; index < count_;) {
      const std::size_t covered = cover_whole_pieces(index);
      if (covered == 0) cover_in_parts(pieces_[index]);
      index += std::max<std::size_t>(covered, 1);
    }
  }

 private:
  // The error is about size (turning / 4)^6.
  double first_guess(const Piece& piece) const {
    const double size = piece.length_bound(), bend = 1e-3 + 4 * piece.bulge_bound() / size;
    return size * std::min(4.0, 3 * std::pow(tolerance_ / (size * bend), 1.0 / 6));
  }

  std::size_t cover_whole_pieces(std::size_t first) {
    for (std::size_t limit = std::min(kMaxPiecesInSpan, count_ - first);;) {
      std::size_t count = 0;
      double size = 0;
      for (; count < limit && size + pieces_[first + count].length_bound() <= reach_; ++count)
        size += pieces_[first + count].length_bound();
      if (count < 2) return 0;
      Stretch stretch{point_,
                      pieces_[first + count - 1].end(),
                      tangent_,
                      pieces_[first + count - 1].frame(1).tangent,
                      {}};
      double bulge = 0;
      for (const Piece* piece = pieces_ + first; piece < pieces_ + first + count; ++piece) {
        const std::size_t steps =
            piece->degree() + 2 + static_cast<std::size_t>(2 * kFitPoints * piece->length_bound() / size);
        for (std::size_t i = 1; i <= steps; ++i)
          stretch.points.push_back(point_of(*piece, static_cast<double>(i) / static_cast<double>(steps)));
        for (const Point pole : piece->poles)
          bulge = std::max(bulge, distance_to_segment(pole, stretch.start, stretch.end));
      }
      stretch.points.pop_back();
      if (try_span(stretch, size, [&] { return bulge; })) return count;
      limit = count - 1;
    }
  }

  void cover_in_parts(const Piece& piece) {
    const double size = piece.length_bound();
    const std::size_t samples = std::max(kFitPoints, piece.degree() * (piece.weights.empty() ? 3 : 5));
    std::size_t tries = 0;
    for (double from = 0; from < 1;) {
      if (++tries > kMaxSpansInPiece)
        throw Error(ErrorCode::Unresolved, "A curve cannot be followed within the tolerance.");
      // Equal steps to the end, so that the last is not a stub.
      const double steps = std::ceil((1 - from) * size / reach_ - 0.05),
                   to = steps <= 1 ? 1 : from + (1 - from) / steps;
      const Frame end = piece.frame(to);
      Stretch stretch{point_, end.point, tangent_, end.tangent, {}};
      for (std::size_t i = 1; i <= samples; ++i)
        stretch.points.push_back(
            point_of(piece, from + (to - from) * static_cast<double>(i) / static_cast<double>(samples + 1)));
      if (try_span(stretch, (to - from) * size, [&] { return piece.part(from, to).bulge_bound(); }))
        from = to;
    }
  }

  /// Adds the span if it is within the tolerance. Either way it predicts how far the next one can reach.
  template <class Bulge>
  bool try_span(const Stretch& stretch, double size, Bulge source_bulge) {
    const QuinticFit fit = fit_quintic(stretch, tolerance_);
    const double growth = std::cbrt(std::sqrt(kAim * tolerance_ / fit.error));
    if (fit.error <= tolerance_) {
      reach_ = size * std::clamp(growth, 1.0, 3.0);
      return accept(ph_piece(stretch.start, fit.preimage), stretch, fit.error);
    }
    reach_ = size * std::clamp(growth, 0.4, 0.85);
    if (length(stretch.end - stretch.start) > 8 * tolerance_) return false;
    // In a turn on the spot there are no normals to measure along, but both curves are near the chord.
    const double bulge = source_bulge();
    Piece piece = fit.preimage.empty() ? Piece() : ph_piece(stretch.start, fit.preimage);
    const bool tame = !fit.preimage.empty() && dot(fit.preimage[0], fit.preimage[1]) > 0 &&
                      dot(fit.preimage[1], fit.preimage[2]) > 0;
    if (!tame && bulge + length(stretch.end - stretch.start) > tolerance_ / 4) return false;
    if (!tame) piece = Piece::line(stretch.start, stretch.end);
    const double error = bulge + piece.bulge_bound();
    if (!(error <= tolerance_)) return false;
    reach_ = 2 * size;
    return accept(std::move(piece), stretch, error);
  }

  bool accept(Piece piece, const Stretch& stretch, double error) {
    base_.error = std::max(base_.error, error);
    if (stretch.start == stretch.end) return true;
    piece.poles.back() = point_ = stretch.end;
    tangent_ = stretch.last_tangent;
    piece.edge = pieces_[0].edge;
    piece.smooth_start = std::exchange(begun_, true);
    add_tame_parts(std::move(piece), base_.path.pieces);
    ++base_.fitted;
    return true;
  }

  const Piece* pieces_;
  std::size_t count_;
  double tolerance_;
  Base& base_;
  Point point_, tangent_;
  double reach_ = 0;  // the predicted size of the next span, as a share of its piece's control polygon
  bool begun_ = false;
};

}  // namespace

Base make_base(const Path& source, double tolerance, double noise) {
  Base base{{{}, source.closed, source.face}};
  const std::vector<Piece>& pieces = source.pieces;
  base.path.pieces.reserve(pieces.size());
  std::size_t waiting = 0;  // pieces before the current one that are yet to be fitted
  const auto fit_waiting = [&](std::size_t end) {
    if (waiting > 0) RunFitter(&pieces[end - waiting], waiting, tolerance, base).run();
    waiting = 0;
  };
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    std::optional<Recognized> exact = recognize_exact(pieces[i], noise);
    if (exact || (waiting > 0 && !is_smooth_joint(pieces[i - 1], pieces[i]))) fit_waiting(i);
    if (exact) {
      base.error = std::max(base.error, exact->error);
      add_tame_parts(std::move(exact->piece), base.path.pieces);
    } else {
      ++waiting;
    }
  }
  fit_waiting(pieces.size());
  return base;
}

}  // namespace occt_ph::detail
