#include <occt_ph/planar/piece.h>

namespace occt_ph::detail {
namespace {

template <class T>
struct Jet {
  T value, first, second;
};

// The three points that de Casteljau's algorithm holds two steps from its end give both derivatives.
template <class T>
Jet<T> jet(const std::array<T, 3>& blends, std::size_t degree, double t) {
  const auto& [a, b, d] = blends;
  const T left = a * (1 - t) + b * t, right = b * (1 - t) + d * t;
  const auto n = static_cast<double>(degree);
  return {left * (1 - t) + right * t, ((b - a) * (1 - t) + (d - b) * t) * n,
          ((d - b) - (b - a)) * (n * (n - 1))};
}

Jet<Point> jet(const Point* c, std::size_t degree, double t) {
  if (degree == 1) return {c[0] * (1 - t) + c[1] * t, c[1] - c[0], {}};
  return jet<Point>(
      {evaluate(c, degree - 2, t), evaluate(c + 1, degree - 2, t), evaluate(c + 2, degree - 2, t)}, degree,
      t);
}

Frame arc_frame(const Piece& arc, double t) {
  const Point chord = arc.end() - arc.start();
  const double half = arc.sweep / 2;
  const Point whole = std::polar(1.0, half);
  const double stretch = 1 / whole.imag();
  const Point done = t == 0 ? 1 : t == 1 ? whole : std::polar(1.0, t * half), rest = done * std::conj(whole);
  const Point point = t == 1 ? arc.end() : arc.start() + chord * rest * (done.imag() * stretch);
  return {point, unit(chord) * done * rest, length(chord) * half * stretch, arc.sweep};
}

// The preimage gives the tangent to full precision, however short the piece is.
Frame ph_frame(const Piece& piece, double t) {
  const Jet<Point> w = jet(piece.preimage.data(), piece.preimage.size() - 1, t);
  const double squared = dot(w.value, w.value), inverse = 1 / squared;
  const double factor = piece.factor.empty() ? 1 : evaluate(piece.factor, t);
  return {evaluate(piece.poles, t), w.value * w.value * inverse, factor * squared,
          2 * cross(w.value, w.first) * inverse};
}

Frame quartic_frame(const Piece& piece, double t) {
  const Point linear = evaluate(piece.quartic.data(), 1, t), root = evaluate(&piece.quartic[2], 1, t),
              velocity = linear * root * root;
  const double turn_rate = cross(piece.quartic[0], piece.quartic[1]) / dot(linear, linear) +
                           2 * cross(piece.quartic[2], piece.quartic[3]) / dot(root, root);
  return {evaluate(piece.poles, t), unit(velocity), length(velocity), turn_rate};
}

Point tangent_at_rest(const Piece& piece, double t) {
  if (t < 0.5) {
    for (const Point pole : piece.poles)
      if (pole != piece.start()) return unit(pole - piece.start());
  }
  for (auto pole = piece.poles.rbegin(); pole != piece.poles.rend(); ++pole)
    if (*pole != piece.end()) return unit(piece.end() - *pole);
  return 1;
}

Frame bezier_frame(const Piece& piece, double t) {
  // Seen from the nearer end, a short handle keeps its digits.
  const Point origin = t < 0.5 ? piece.start() : piece.end();
  const auto [above, below] = piece.blends<3>(origin, t);
  Jet<Point> c = jet(above, piece.degree(), t);
  if (!piece.weights.empty()) {
    const Jet<double> w = jet(below, piece.degree(), t);
    const double inverse = 1 / w.value;
    c.value *= inverse;
    c.first = (c.first - c.value * w.first) * inverse;
    c.second = (c.second - c.first * (2 * w.first) - c.value * w.second) * inverse;
  }
  const double squared = dot(c.first, c.first), speed = std::sqrt(squared);
  if (speed == 0) return {origin + c.value, tangent_at_rest(piece, t), 0, 0};
  return {origin + c.value, c.first * (1 / speed), speed, cross(c.first, c.second) / squared};
}

Frame rational_ph_frame(const Piece& piece, double t) {
  const Frame place = bezier_frame(piece, t), heading = ph_frame(piece, t);
  return {place.point, heading.tangent, place.speed, heading.turn_rate};
}

}  // namespace

Piece Piece::line(Point start, Point end) { return arc(start, end, 0); }

Piece Piece::arc(Point start, Point end, double sweep) {
  Piece piece;
  piece.kind = sweep == 0 ? Kind::Line : Kind::Arc;
  piece.sweep = sweep;
  piece.poles.push_back(start), piece.poles.push_back(end);
  return piece;
}

Frame Piece::frame(double t) const {
  if (!quartic.empty()) return quartic_frame(*this, t);
  if (kind == Kind::Bezier && preimage.empty()) return bezier_frame(*this, t);
  if (kind == Kind::Bezier) return weights.empty() ? ph_frame(*this, t) : rational_ph_frame(*this, t);
  if (kind == Kind::Arc) return arc_frame(*this, t);
  const Point chord = end() - start();
  return {t == 1 ? end() : start() + chord * t, unit(chord), length(chord), 0};
}

Point Piece::way(double end) const {
  return frame(end).tangent * std::polar(1.0, end == 0 ? start_turn : end_turn);
}

void Piece::set_way(double end, Point direction) {
  (end == 0 ? start_turn : end_turn) = turn_angle(frame(end).tangent, direction);
}

Point Piece::arc_center() const {
  return (start() + end()) / 2.0 + left_of(end() - start()) / (2 * std::tan(sweep / 2));
}

void Piece::move_start(Point to) { move_end_pole(poles.begin(), poles.end() - 1, to, false); }
void Piece::move_end(Point to) { move_end_pole(poles.rbegin(), poles.rend() - 1, to, false); }
void Piece::shift_start(Point to) { move_end_pole(poles.begin(), poles.end() - 1, to, degree() >= 3); }
void Piece::shift_end(Point to) { move_end_pole(poles.rbegin(), poles.rend() - 1, to, degree() >= 3); }

Piece Piece::part(double from, double to) const {
  Piece piece = *this;
  if (from == 0 && to == 1) return piece;
  piece.lineage = lineage.part(from, to);
  const auto turn_at = [&](double t) { return t == 0 ? start_turn : t == 1 ? end_turn : 0; };
  piece.start_turn = turn_at(from), piece.end_turn = turn_at(to);
  if (kind != Kind::Bezier) {
    const auto point = [&](double t) { return t == 0 ? start() : t == 1 ? end() : at(t); };
    piece.poles[0] = point(from), piece.poles[1] = point(to);
    piece.sweep *= to - from;
    return piece;
  }
  piece.cut_to(from, to);
  if (!weights.empty()) {
    // Rounding must not move a handle off the end that it sits on.
    for (std::size_t k = 0; k < degree() && poles[k] == start(); ++k)
      if (from == 0 || to == 0) piece.poles[from == 0 ? k : degree() - k] = start();
    for (std::size_t k = degree(); k > 0 && poles[k] == end(); --k)
      if (from == 1 || to == 1) piece.poles[to == 1 ? k : degree() - k] = end();
  }
  restrict_to(piece.preimage, from, to);
  restrict_to(piece.factor, from, to);
  for (std::size_t k = 0; k < quartic.size(); ++k) {
    const Point first = quartic[k / 2 * 2], last = quartic[k / 2 * 2 + 1];
    piece.quartic[k] = (first + (last - first) * (k % 2 == 0 ? from : to)) * (k < 2 ? to - from : 1);
  }
  const double scale = std::sqrt(std::abs(to - from));
  for (Point& w : piece.preimage) w = (to < from ? left_of(w) : w) * scale;
  return piece;
}

void Piece::take_ways(const Piece& whole, double from, double to) {
  if (kind != Kind::Bezier || std::abs(to - from) == 1) return;
  const auto way_at = [&](double t) {
    return (t == 0 || t == 1 ? whole.way(t) : whole.frame(t).tangent) * (from < to ? 1.0 : -1.0);
  };
  set_way(0, way_at(from));
  set_way(1, way_at(to));
}

Poly<Point> Piece::heading() const {
  if (!quartic.empty())
    return product(Poly<Point>{quartic[0], quartic[1]},
                   Poly<Point>{quartic[2] * quartic[2], quartic[2] * quartic[3], quartic[3] * quartic[3]});
  return Bezier::heading();
}

Box Piece::box() const {
  Box result;
  for (const Point pole : poles) result.add(pole);
  return kind == Kind::Arc ? result.grown(bulge_bound()) : result;
}

double Piece::length_bound() const {
  return kind == Kind::Arc ? length(end() - start()) * sweep / (2 * std::sin(sweep / 2))
                           : Bezier::length_bound();
}

double Piece::bulge_bound() const {
  if (kind == Kind::Arc) return length(end() - start()) * std::abs(std::tan(sweep / 4)) / 2;
  double bulge = 0;
  for (std::size_t k = 1; k < degree(); ++k)
    bulge = std::max(bulge, distance_to_segment(poles[k], start(), end()));
  return bulge;
}

Path reversed(const Path& path) {
  Path result{{}, path.closed, path.face, path.block, path.ends_at_fork, path.starts_at_fork};
  const std::size_t count = path.pieces.size();
  result.pieces.reserve(count);
  for (std::size_t i = count; i-- > 0;) {
    result.pieces.push_back(path.pieces[i].part(1, 0));
    result.pieces.back().smooth_start = path.pieces[(i + 1) % count].smooth_start;
  }
  return result;
}

}  // namespace occt_ph::detail
