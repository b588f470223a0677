#include <occt_ph/offset/raw_offset.h>

#include <occt_ph/ph/exact_offset.h>

#include <utility>

namespace occt_ph::detail {
namespace {

/// Within this angle of a full reversal, the tangents do not tell a horn from a crack.
constexpr double kReversalAngle = 0.02;

constexpr double kFoldStep = 0.15;  // radians

/// At each inside corner between lines, how much of both offsets lies past their crossing; 0 where they are
/// too short to cover each other. Cutting there at once spares a finely divided curve a heap of crossings.
std::vector<double> corner_cutbacks(const Path& path, double radius, double least_cosine) {
  const std::size_t count = path.pieces.size();
  std::vector<double> cutbacks(count + 1);  // entry i is at the start of piece i
  for (std::size_t i = path.closed ? 0 : 1; i < count; ++i) {
    const std::size_t previous = (i + count - 1) % count;
    const Piece &before = path.pieces[previous], &after = path.pieces[i];
    if (before.kind != Piece::Kind::Line || after.kind != Piece::Kind::Line) continue;
    const Point in = before.end() - before.start(), out = after.end() - after.start();
    const double sine = -cross(unit(in), unit(out)), cosine = dot(unit(in), unit(out));
    if (sine <= 0 || cosine < least_cosine) continue;
    const double cutback = radius * sine / (1 + cosine);
    if (std::max(cutback, radius * sine) > std::min(length(in), length(out))) continue;
    if (cutback + cutbacks[previous] < length(in) && cutback + cutbacks[i + 1] < length(out))
      cutbacks[i] = cutback;
    if (i == 0) cutbacks[count] = cutbacks[0];
  }
  return cutbacks;
}

}  // namespace

void RawOffset::add_loop(const Path& loop, Interior& interior) {
  const std::size_t first = strands_.size();
  add_side(loop, 0, &interior);
  if (unbroken_) seal(strands_, first);
}

void RawOffset::add_back_side(const Path& way_back) {
  const Join join = std::exchange(style_.join, Join::Round);
  add_side(way_back, kAround);
  style_.join = join;
}

void RawOffset::add_stroke(const Path& path, const Path& way_back) {
  const std::size_t first = strands_.size();
  add_side(path, 0);
  add_cap(path.pieces.back().frame(1));
  add_side(way_back, kAround);
  add_cap(way_back.pieces.back().frame(1));
  if (unbroken_) seal(strands_, first);
}

void RawOffset::add_band(const Path& path, const Path& way_back) {
  const std::size_t first = strands_.size();
  const Frame start = path.pieces.front().frame(0), end = path.pieces.back().frame(1);
  add_side(path, 0);
  add_lines({beside(end.point, end.tangent), end.point}, kAround);
  add_strands(way_back, kAround, strands_);
  add_lines({start.point, beside(start.point, start.tangent)}, kAround);
  seal(strands_, first);
}

void RawOffset::add_side(const Path& path, int role, Interior* interior) {
  const std::size_t count = path.pieces.size();
  // Past a right angle, a cut would also take from the windings on the other side of the path.
  const std::vector<double> cutbacks = corner_cutbacks(path, radius_, unbroken_ ? 0 : -0.9);
  for (std::size_t i = 0; i < count; ++i) {
    const Piece& piece = path.pieces[i];
    const auto share = [&](double cutback) { return cutback == 0 ? 0 : cutback / piece.length_bound(); };
    add_piece(piece, share(cutbacks[i]), 1 - share(cutbacks[i + 1]), role);
    if (cutbacks[i + 1] == 0 && (path.closed || i + 1 < count))
      add_join(piece, path.pieces[(i + 1) % count], role, interior);
  }
}

void RawOffset::add_piece(const Piece& piece, double from, double to, int role) {
  Poly<double> ends = offset_cusps(piece, -radius_);
  ends.push_back(to);
  for (const double end : ends) {
    const Frame middle = piece.frame((from + end) / 2);
    const bool folded = middle.speed + radius_ * middle.turn_rate < 0;
    if (end > from && !folded) add_strands(piece, -radius_, from, end, role, strands_);
    if (end > from && folded && unbroken_) add_fold(piece, from, end, role);
    from = end;
  }
}

// Past the centres of curvature the normals sweep backwards, which would cancel what others have swept. So
// the outline runs in to where neighbouring normals meet, and out again.
void RawOffset::add_fold(const Piece& piece, double from, double to, int role) {
  Frame last = piece.frame(from);
  const Frame end = piece.frame(to);
  Polygon points{beside(last.point, last.tangent)};
  if (fold_end_ > 0 && fold_end_ == strands_.size() &&
      length(strands_.back().b.point - points.front()) <= epsilon_) {
    points.front() = strands_.back().a.point;
    strands_.pop_back();
  }
  const int steps = 1 + static_cast<int>(length(end.tangent - last.tangent) / kFoldStep);
  for (int step = 1; step <= steps; ++step) {
    const Frame next = piece.frame(from + (to - from) * step / steps);
    const double sine = cross(next.tangent, last.tangent),
                 reach = sine > 0 ? dot(next.point - last.point, next.tangent) / sine : 0;
    points.push_back(last.point + right_of(last.tangent) * std::clamp(reach, 0.0, radius_));
    last = next;
  }
  points.push_back(beside(end.point, end.tangent));
  const auto first_chord = static_cast<std::ptrdiff_t>(joins_.size());
  add_lines(points, role);
  if (piece.kind == Piece::Kind::Bezier)
    std::for_each(joins_.begin() + first_chord, joins_.end(), [](Piece& chord) { chord.edge = kFoldChord; });
  fold_end_ = strands_.size();
}

void RawOffset::add_join(const Piece& before, const Piece& after, int role, Interior* interior) {
  const Point corner = after.start(), in = before.frame(1).tangent, out = after.frame(0).tangent;
  if (radius_ * length(out - in) <= epsilon_ / 2) return;
  const Join join = after.smooth_start ? Join::Round : style_.join;
  double angle = turn_angle(in, out);
  if (std::abs(angle) > kPi - kReversalAngle) {
    // Past the tip of a crack there is material.
    const bool leftwards =
        interior == nullptr || !interior->holds(corner + unit(in - out) * (100 * epsilon_));
    if (leftwards != (angle > 0)) angle += leftwards ? 2 * kPi : -2 * kPi;
  }
  if (angle < 0 || (angle > kPi && join == Join::Bevel)) {
    if (unbroken_) add_lines({beside(corner, in), corner, beside(corner, out)}, role);
  } else if (join == Join::Round) {
    add_arc(corner, in, out, angle, role);
  } else if (join == Join::Sharp) {
    add_mitre(corner, in, out, angle, role);
  } else {
    add_lines({beside(corner, in), beside(corner, out)}, role);
  }
}

void RawOffset::add_mitre(Point corner, Point in, Point out, double angle, int role) {
  const double cosine = std::cos(angle / 2), sine = std::sin(angle / 2);
  const Point from = beside(corner, in), to = beside(corner, out);
  Polygon tip{from};
  if (style_.mitre_limit * cosine >= 1 - 1e-12) {
    tip.push_back(from + in * (radius_ * sine / cosine));
  } else {
    const double extension = radius_ * (style_.mitre_limit - cosine) / sine;
    tip.insert(tip.end(), {from + in * extension, to - out * extension});
  }
  tip.push_back(to);
  add_lines(tip, role);
  tip.push_back(corner);
  tips_.push_back(std::move(tip));
}

void RawOffset::add_cap(const Frame& end) {
  if (style_.cap == Cap::Round) return add_arc(end.point, end.tangent, -end.tangent, kPi, kAround);
  const Point from = beside(end.point, end.tangent), to = beside(end.point, -end.tangent),
              ahead = end.tangent * radius_;
  if (style_.cap == Cap::Flat) return add_lines({from, to}, kAround);
  tips_.push_back({from, from + ahead, to + ahead, to});
  add_lines(tips_.back(), kAround);
}

void RawOffset::add_arc(Point center, Point in, Point out, double angle, int role) {
  add_strands(joins_.emplace_back(Piece::arc(beside(center, in), beside(center, out), angle)), 0, 0, 1, role,
              strands_);
}

void RawOffset::add_lines(const Polygon& points, int role) {
  for (std::size_t i = 0; i + 1 < points.size(); ++i)
    add_strands(joins_.emplace_back(Piece::line(points[i], points[i + 1])), 0, 0, 1, role, strands_);
}

}  // namespace occt_ph::detail
