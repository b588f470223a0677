// Internal. Tangents at points of the plane, by the angles that they make with the chords.
#pragma once

#include <occt_ph/math/point.h>

#include <optional>
#include <vector>

namespace occt_ph::detail {

/// A span with chord direction psi and tangent directions th0 and th1 has a = psi - th0 and b = th1 - psi.
/// It turns by a + b, and is C-shaped where they have one sign.
struct ChordAngles {
  double a, b;
};

ChordAngles chord_angles(Point start, Point first_tangent, Point end, Point last_tangent);

/// Points with a unit tangent at some of them.
struct Polygon2 {
  std::vector<Point> points;
  bool closed = false;
  std::vector<std::optional<Point>> tangents;  ///< One for each point, or none at all.

  std::size_t spans() const { return points.size() - (closed ? 0 : 1); }
  std::size_t next(std::size_t i) const { return (i + 1) % points.size(); }
  std::size_t previous(std::size_t i) const { return (i + points.size() - 1) % points.size(); }
  Point chord(std::size_t span) const { return points[next(span)] - points[span]; }
  bool is_end(std::size_t i) const { return !closed && (i == 0 || i == spans()); }

  /// Of the chords, at a point that is no end.
  double turning(std::size_t i) const { return turn_angle(chord(previous(i)), chord(i)); }
  std::optional<Point> tangent(std::size_t i) const { return tangents.empty() ? std::nullopt : tangents[i]; }
};

/// The missing tangents that give biarcs the least bending energy. An end without one ends in a circular arc.
std::vector<Point> least_energy_tangents(const Polygon2& polygon);

/// Those by Jin's system, which makes spans nearest to circular. Its ends come from the above where they are
/// missing. Throws Error for a closed polygon with an even number of points and no tangent, where it is
/// singular.
std::vector<Point> jin_tangents(const Polygon2& polygon);

/// Least-energy tangents, except that points in a line get its direction, and each other one lies well
/// between its two chords. Then a span is S-shaped only where the polygon inflects.
std::vector<Point> shape_keeping_tangents(const Polygon2& polygon);

}  // namespace occt_ph::detail
