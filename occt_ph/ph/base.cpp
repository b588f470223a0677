#include <occt_ph/ph/base.h>

#include <occt_ph/geometry/error.h>
#include <occt_ph/ph/ph_piece.h>
#include <occt_ph/ph/span_fit.h>
#include <occt_ph/planar/strand.h>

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

/// Walks along smooth Bezier pieces and covers them with spans. A span is a part of one piece, or whole
/// pieces: the source's knots are where it is least smooth, so they make the best joints.
class RunFitter {
 public:
  RunFitter(const Piece* pieces, std::size_t count, double tolerance, PhMethod method, Base& base)
      : pieces_(pieces),
        count_(count),
        tolerance_(tolerance),
        method_(method),
        base_(base),
        point_(pieces[0].start()),
        tangent_(pieces[0].frame(0).tangent) {}

  void run() {
    reach_ = first_guess(pieces_[0]);
    for (std::size_t index = 0; index < count_;) {
      const std::size_t covered = method_ == PhMethod::Fitted ? cover_whole_pieces(index) : 0;
      if (covered == 0) cover_piece(pieces_[index]);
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
      if (try_span(stretch, size, false, [&] { return bulge; })) return count;
      limit = count - 1;
    }
  }

  // A single cubic cannot inflect.
  void cover_piece(const Piece& piece) {
    double from = 0;
    if (method_ == PhMethod::Cubic)
      for (const double t : inflections(piece)) cover_in_parts(piece, std::exchange(from, t), t);
    cover_in_parts(piece, from, 1);
  }

  void cover_in_parts(const Piece& piece, double from, double finish) {
    const double size = piece.length_bound();
    const std::size_t samples = std::max(method_ == PhMethod::Fitted ? kFitPoints : 2 * kFitPoints,
                                         piece.degree() * (piece.weights.empty() ? 3 : 5));
    for (std::size_t tries = 0; from < finish; ++tries) {
      if (tries > kMaxSpansInPiece)
        throw Error(ErrorCode::Unresolved, "A curve cannot be followed within the tolerance by this method.");
      // Equal steps to the end, so that the last is not a stub.
      const double steps = std::ceil((finish - from) * size / reach_ - 0.05),
                   to = steps <= 1 ? finish : from + (finish - from) / steps;
      const Frame end = piece.frame(to);
      Stretch stretch{point_, end.point, tangent_, end.tangent, {}};
      if (method_ != PhMethod::Fitted)
        stretch.first_speed = piece.frame(from).speed * (to - from),
        stretch.last_speed = end.speed * (to - from);
      for (std::size_t i = 1; i <= samples; ++i)
        stretch.points.push_back(
            point_of(piece, from + (to - from) * static_cast<double>(i) / static_cast<double>(samples + 1)));
      // A chain's tangent never recovers from an error, and spans would shrink without end.
      const bool must_meet_tangent =
          method_ == PhMethod::CubicChain && ((to == 1 && &piece == pieces_ + count_ - 1) || failures_ >= 3);
      if (try_span(stretch, (to - from) * size, must_meet_tangent,
                   [&] { return piece.part(from, to).bulge_bound(); }))
        from = to;
    }
  }

  SpanFit fitted_span(const Stretch& stretch, bool always_build) const {
    const QuinticFit quintic = fit_quintic(stretch, tolerance_);
    SpanFit fit{{}, quintic.error};
    if (quintic.error <= tolerance_ || (always_build && !quintic.preimage.empty()))
      fit.pieces.push_back(ph_piece(stretch.start, quintic.preimage));
    return fit;
  }

  /// Adds the span if it is within the tolerance. Either way it predicts how far the next one can reach.
  template <class Bulge>
  bool try_span(const Stretch& stretch, double size, bool must_meet_tangent, Bulge source_bulge) {
    const double chord = length(stretch.end - stretch.start);
    const bool tiny = chord <= 8 * tolerance_;
    SpanFit fit = method_ == PhMethod::Fitted
                      ? fitted_span(stretch, tiny)
                      : hermite_span(stretch, method_, must_meet_tangent || tiny, tolerance_);
    const double growth = std::pow(kAim * tolerance_ / fit.error, 1.0 / error_order(method_));
    if (fit.error <= tolerance_) {
      reach_ = size * std::clamp(growth, 1.0, 3.0);
      return accept(std::move(fit), stretch);
    }
    ++failures_;
    reach_ = size * std::clamp(growth, 0.4, 0.85);
    if (!tiny) return false;
    // In a turn on the spot there are no normals to measure along, but both curves are near the chord.
    const double bulge = source_bulge();
    const auto runs_on = [](const Piece& piece) {
      return std::isfinite(piece.length_bound()) && turns_mildly(piece);
    };
    if (fit.pieces.empty() || !std::all_of(fit.pieces.begin(), fit.pieces.end(), runs_on)) {
      if (bulge + chord > tolerance_ / 4) return false;
      fit.pieces = {Piece::line(stretch.start, stretch.end)};
    }
    fit.error = bulge;
    for (const Piece& piece : fit.pieces)
      for (const Point pole : piece.poles)
        fit.error = std::max(fit.error, bulge + distance_to_segment(pole, stretch.start, stretch.end));
    if (!(fit.error <= tolerance_)) return false;
    reach_ = 2 * size;
    return accept(std::move(fit), stretch);
  }

  static bool turns_mildly(const Piece& piece) {
    const auto turns_back = [](Point a, Point b) { return dot(a, b) <= 0; };
    if (!piece.quartic.empty())
      return dot(piece.quartic[2], piece.quartic[3]) > 0 && dot(piece.quartic[0], piece.quartic[1]) > 0;
    return std::adjacent_find(piece.preimage.begin(), piece.preimage.end(), turns_back) ==
           piece.preimage.end();
  }

  bool accept(SpanFit fit, const Stretch& stretch) {
    base_.error = std::max(base_.error, fit.error);
    failures_ = 0;
    if (stretch.start == stretch.end) return true;
    fit.pieces.back().poles.back() = point_ = stretch.end;
    tangent_ = method_ == PhMethod::CubicChain ? fit.pieces.back().frame(1).tangent : stretch.last_tangent;
    for (Piece& piece : fit.pieces) {
      piece.edge = pieces_[0].edge;
      piece.smooth_start = std::exchange(begun_, true);
      add_tame_parts(std::move(piece), base_.path.pieces);
      ++base_.fitted;
    }
    return true;
  }

  const Piece* pieces_;
  std::size_t count_;
  double tolerance_;
  PhMethod method_;
  Base& base_;
  Point point_, tangent_;
  double reach_ = 0;  // the predicted size of the next span, as a share of its piece's control polygon
  int failures_ = 0;  // since the last span
  bool begun_ = false;
};

}  // namespace

Base make_base(const Path& source, double tolerance, double noise, PhMethod method, bool ph_only) {
  Base base{{{}, source.closed, source.face}};
  const std::vector<Piece>& pieces = source.pieces;
  base.path.pieces.reserve(pieces.size());
  std::size_t waiting = 0;  // pieces before the current one that are yet to be fitted
  const auto fit_waiting = [&](std::size_t end) {
    if (waiting > 0) RunFitter(&pieces[end - waiting], waiting, tolerance, method, base).run();
    waiting = 0;
  };
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    std::optional<Recognized> exact = recognize_exact(pieces[i], noise);
    if (exact && ph_only && exact->piece.kind == Piece::Kind::Bezier && exact->piece.preimage.empty())
      exact.reset();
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
