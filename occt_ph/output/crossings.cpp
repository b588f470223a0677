#include <occt_ph/output/crossings.h>

#include <occt_ph/input/flatten.h>
#include <occt_ph/math/box_tree.h>
#include <occt_ph/nurbs/edges.h>
#include <occt_ph/planar/intersect.h>
#include <occt_ph/planar/quadrature.h>
#include <occt_ph/region/faces.h>

namespace occt_ph::detail {
namespace {

constexpr double kTouching = 1e-9;
constexpr double kFlatness = 1e-6;
/// A fit with less of its loop's area has collapsed, or swapped its sides.
constexpr double kLeastAreaShare = 0.1;

/// In a face one loop is inside none, and each other is inside that one alone. Gives a point of one that is
/// not.
std::optional<Point> find_stray_loop(const Strands& strands, std::size_t count, Effort& effort) {
  std::vector<Strands> loops(count);
  for (const Strand& strand : strands) loops[strand.owner].push_back(strand);
  const std::vector<Nest> nests = nest(
      loops, [](int /*outer*/, int /*inner*/) { return true; }, effort);
  for (std::size_t i = 0, outlines = 0; i < count; ++i)
    if (!loops[i].empty() && (nests[i].depth > 1 || (nests[i].depth == 0 && ++outlines > 1)))
      return loops[i].front().a.point;
  return std::nullopt;
}

std::optional<Vec3> find_fault(const std::vector<Wire>& wires, const Plane& plane, bool is_face,
                               const std::vector<Path>& originals) {
  Flattener flattener(kTouching / 100, kTouching);
  std::vector<Path> paths;
  paths.reserve(wires.size());
  Strands strands;
  for (const Wire& wire : wires) {
    const auto owner = static_cast<int>(paths.size());
    add_strands(paths.emplace_back(flattener.flatten({wire.edges, wire.closed}, plane)), owner, strands);
  }
  for (std::size_t i = 0; i < originals.size(); ++i)
    if (originals[i].closed && !(area_of(paths[i]) / area_of(originals[i]) > kLeastAreaShare))
      return start_point(wires[i].edges.front());

  Effort effort(strands.size());
  std::optional<Vec3> found;
  BoxTree(boxes_of(strands, kTouching)).pairs([&](int i, int j) {
    const Strand &a = strands[i], &b = strands[j];
    const auto at_joint = [&](Point p) {
      const auto is_joint = [&](Point end, Point start) {
        return length(end - start) + length(p - end) <= 1e3 * kTouching;
      };
      return is_joint(a.b.point, b.a.point) || is_joint(b.b.point, a.a.point);
    };
    for (const Contact& contact : found ? Contacts() : intersect(a, b, kTouching, effort))
      if (!at_joint(contact.first.point)) found = plane.lift(contact.first.point);
  });
  if (found || !is_face || wires.size() < 2) return found;
  const std::optional<Point> stray = find_stray_loop(strands, paths.size(), effort);
  return stray ? std::optional(plane.lift(*stray)) : std::nullopt;
}

std::optional<Vec3> find_fault(const std::vector<Wire>& wires, bool is_face) {
  std::vector<Vec3> points;
  for (const Wire& wire : wires)
    for (const Edge& edge : wire.edges) add_hull_points(edge, points);
  if (points.empty()) return std::nullopt;
  const Plane plane = fit_plane(points, {}, kFlatness);
  if (plane.height(plane.farthest(points)) > kFlatness) return std::nullopt;

  return find_fault(wires, plane, is_face, {});
}

}  // namespace

std::optional<Vec3> find_spoiled_fit(const std::vector<Wire>& fits, const std::vector<Path>& originals,
                                     const Plane& plane) {
  return find_fault(fits, plane, originals.size() > 1, originals);
}

std::optional<Vec3> find_crossing(const std::vector<Wire>& wires) { return find_fault(wires, false); }

std::optional<Vec3> find_crossing(const Shape& shape) {
  for (const Face& face : shape.faces)
    if (const std::optional<Vec3> place = find_fault(face.wires, true)) return place;
  for (const Wire& wire : shape.wires)
    if (const std::optional<Vec3> place = wire.closed ? find_crossing(std::vector<Wire>{wire}) : std::nullopt)
      return place;
  return std::nullopt;
}

}  // namespace occt_ph::detail
