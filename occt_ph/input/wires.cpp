#include <occt_ph/input/wires.h>

#include <occt_ph/geometry/error.h>
#include <occt_ph/math/box_tree.h>
#include <occt_ph/nurbs/edges.h>

#include <utility>

namespace occt_ph::detail {
namespace {

constexpr double kSamePoint = 2e-8;

Vec3 area_vector(const Wire& wire) {
  const Vec3 origin = start_point(wire.edges.front());
  Vec3 area;
  for (const Edge& edge : wire.edges) {
    const std::vector<Vec3> points = rough_polyline(edge);
    for (std::size_t i = 1; i < points.size(); ++i)
      area = area + cross(points[i - 1] - origin, points[i] - origin) / 2;
  }
  return area;
}

void orient(Face& face) {
  const auto smaller = [](const Wire& a, const Wire& b) {
    return length(area_vector(a)) < length(area_vector(b));
  };
  const auto outline = std::max_element(face.wires.begin(), face.wires.end(), smaller);
  std::rotate(face.wires.begin(), outline, outline + 1);
  if (length(face.normal) == 0) face.normal = unit(area_vector(face.wires.front()));
  for (Wire& wire : face.wires) {
    if ((dot(area_vector(wire), face.normal) > 0) == (&wire == &face.wires.front())) continue;
    std::reverse(wire.edges.begin(), wire.edges.end());
    for (Edge& edge : wire.edges) edge = reversed(edge);
    std::reverse(wire.edge_origins.begin(), wire.edge_origins.end());
    std::reverse(wire.vertex_origins.begin() + 1, wire.vertex_origins.end());
  }
}

/// An arc keeps its angle. If that is at most a half turn, no point moves further than the end.
void move_edge_end(Edge& edge, bool at_start, Vec3 to) {
  const Vec3 start = at_start ? to : start_point(edge), end = at_start ? end_point(edge) : to;
  if (std::holds_alternative<Line>(edge)) {
    edge = Line{start, end};
  } else if (auto* arc = std::get_if<Arc>(&edge)) {
    const Vec3 chord = end - start, axis = unit(arc->axis - unit(chord) * dot(arc->axis, unit(chord)));
    *arc = {(start + end) / 2 + cross(axis, chord) / (2 * std::tan(arc->angle / 2)), axis, start, arc->angle};
  } else {
    auto& curve = std::get<Nurbs>(edge);
    curve = std::get<Nurbs>(reversed(reversed(edge)));  // clamped, so that its ends are poles
    (at_start ? curve.poles.front() : curve.poles.back()) = to;
  }
}

/// Closes the gap after edge i. An arc moves only if its neighbour is one too, and then only its last half
/// turn.
void close_gap(Chain& chain, std::size_t i) {
  std::vector<Edge>& edges = chain.edges;
  Edge &before = edges[i], &after = edges[(i + 1) % edges.size()];
  const Vec3 start = start_point(after);
  if (!std::holds_alternative<Nurbs>(before) && !std::holds_alternative<Arc>(after))
    return move_edge_end(after, true, end_point(before));
  auto* arc = std::get_if<Arc>(&before);
  if (arc == nullptr || arc->angle <= kPi + 1e-9) return move_edge_end(before, false, start);
  if (edges.size() == 1) {
    arc->angle = 2 * kPi;
    return;
  }
  arc->angle /= 2;
  Edge half = Arc{arc->center, arc->axis, end_point(before), arc->angle};
  move_edge_end(half, false, start);
  edges.insert(edges.begin() + static_cast<long>(i) + 1, std::move(half));
  const Lineage whole = std::exchange(chain.lineages[i], chain.lineages[i].part(0, 0.5));
  chain.lineages.insert(chain.lineages.begin() + static_cast<long>(i) + 1, whole.part(0.5, 1));
}

}  // namespace

std::vector<Chain> watertight_chains(const Shape& shape, std::optional<double> gap, Report& report,
                                     double& moved) {
  const Extent extent = measure(shape);
  Watch watch({}, 1);
  std::vector<Chain> chains = chain_edges(
      shape, {std::max(gap.value_or(default_gap(extent)), 10 * kConfusion), kConfusion}, report, watch);
  if (chains.empty()) throw Error(ErrorCode::NoEdges, "The shape has no edges of any length.");
  for (Chain& chain : chains)
    for (std::size_t i = 0; i + (chain.closed ? 0 : 1) < chain.edges.size(); ++i) {
      const double width =
          length(start_point(chain.edges[(i + 1) % chain.edges.size()]) - end_point(chain.edges[i]));
      if (width <= kSamePoint) continue;
      moved = std::max(moved, width);
      note_gap(width, report);
      close_gap(chain, i);
    }
  return chains;
}

Shape shape_of_wires(std::vector<std::pair<Wire, int>> wires, const Shape& source) {
  Shape shape;
  for (std::size_t i = 0; i < wires.size(); ++i) {
    const int face = wires[i].second;
    if (face >= 0 && (i == 0 || wires[i - 1].second != face))
      shape.faces.push_back({{}, source.faces[face].normal});
    (face >= 0 ? shape.faces.back().wires : shape.wires).push_back(std::move(wires[i].first));
  }
  for (Face& face : shape.faces) orient(face);
  return shape;
}

Shape shape_of_chains(std::vector<Chain> chains, const Shape& source) {
  std::vector<std::pair<Wire, int>> wires;
  for (Chain& chain : chains) {
    std::vector<EdgeLineage> lineages(chain.lineages.size());
    std::transform(chain.lineages.begin(), chain.lineages.end(), lineages.begin(), EdgeLineage::of);
    set_origins(wires.emplace_back(Wire{std::move(chain.edges), chain.closed}, chain.face).first, lineages);
  }
  return shape_of_wires(std::move(wires), source);
}

void set_point_origins(Wire& wire, const std::vector<Vec3>& points) {
  std::vector<Box> boxes;
  boxes.reserve(points.size());
  for (const Vec3 point : points) boxes.push_back(Box::around(oblique_view(point)));
  const BoxTree tree(boxes);
  const auto origin_of = [&](Vec3 vertex) {
    Origin origin{Origin::Kind::Point};
    double reach = kInfinity;
    tree.search_near(oblique_view(vertex), reach, [&](int index) {
      if (const double distance = length(points[index] - vertex); distance < reach)
        reach = distance, origin.index = index;
    });
    return origin;
  };
  wire.edge_origins.clear();
  for (const Edge& edge : wire.edges) wire.edge_origins.push_back(origin_of(start_point(edge)));
  wire.vertex_origins = wire.edge_origins;
  if (!wire.closed) wire.vertex_origins.push_back(origin_of(end_point(wire.edges.back())));
}

}  // namespace occt_ph::detail
