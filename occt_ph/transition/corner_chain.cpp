#include <occt_ph/transition/corner_chain.h>

namespace occt_ph::detail {
namespace {

/// In radians. Lines that agree this well become one, which moves them by no more than rounding.
constexpr double kOneLine = 1e-12;
constexpr int kStepsPerSpan = 16;
/// Of a setback. A join takes a shorter rest of an edge along, rather than leave a sliver.
constexpr double kLeastRest = 0.01;

Vec3 heading_of(const Edge& edge) { return unit(end_point(edge) - start_point(edge)); }

Edges with_plain_lines(const Chain& chain, bool parts_curves, std::vector<Lineage>& lineages) {
  Edges edges;
  const auto carries_on = [](const Edge& a, const Edge& b) {
    return std::holds_alternative<Line>(a) && std::holds_alternative<Line>(b) &&
           angle_between(heading_of(a), heading_of(b)) < kOneLine;
  };
  for (std::size_t i = 0; i < chain.edges.size(); ++i) {
    const auto* curve = std::get_if<Nurbs>(&chain.edges[i]);
    Edges parts;
    if (curve != nullptr && (parts_curves || curve->degree == 1))
      add_smooth_parts(chain.edges[i], parts);
    else
      parts.push_back(chain.edges[i]);
    for (const Edge& part : parts)
      if (!edges.empty() && carries_on(edges.back(), part))
        std::get<Line>(edges.back()).end = end_point(part);
      else
        edges.push_back(part);
    share_out(chain.lineages[i], edges.size(), lineages);
  }
  if (chain.closed && edges.size() > 1 && carries_on(edges.back(), edges.front())) {
    std::get<Line>(edges.front()).start = start_point(edges.back());
    edges.pop_back();
    lineages.front().head = lineages.back().head, lineages.front().at_head = lineages.back().at_head;
    lineages.pop_back();
  }
  return edges;
}

std::vector<std::pair<double, double>> ways_along(const Nurbs& curve) {
  const Spans spans = bezier_spans(curve);
  std::vector<std::pair<double, double>> ways{{0, spans.front().first}};
  for (const BezierSpan& span : spans)
    for (int k = 1; k <= kStepsPerSpan; ++k) {
      const double t = 1.0 * k / kStepsPerSpan, step = length(span.at(t) - span.at(t - 1.0 / kStepsPerSpan));
      ways.emplace_back(ways.back().first + step, (1 - t) * span.first + t * span.last);
    }
  return ways;
}

}  // namespace

Edge CornerChain::Side::part(double from, double to) const {
  if (from == 0 && to == size) return edge;
  if (const auto* line = std::get_if<Line>(&edge))
    return Line{line->start + heading_of(edge) * from, line->end - heading_of(edge) * (size - to)};
  if (const auto* arc = std::get_if<Arc>(&edge))
    return Arc{arc->center, arc->axis, point_on(*arc, arc->angle * from / size),
               arc->angle * (to - from) / size};
  const auto parameter = [&](double way) {
    if (way <= 0 || way >= size) return way <= 0 ? ways.front().second : ways.back().second;
    const auto next = std::upper_bound(ways.begin(), ways.end(), std::pair(way, kInfinity));
    return next[-1].second +
           (next->second - next[-1].second) * (way - next[-1].first) / (next->first - next[-1].first);
  };
  return trimmed(std::get<Nurbs>(edge), parameter(from), parameter(to));
}

CornerChain::CornerChain(const Chain& chain, bool parts_curves) : closed_(chain.closed) {
  std::vector<Lineage> lineages;
  const Edges edges = with_plain_lines(chain, parts_curves, lineages);
  for (std::size_t i = 0; i < edges.size(); ++i) {
    Side& side = sides_.emplace_back(Side{edges[i], lineages[i]});
    if (const auto* curve = std::get_if<Nurbs>(&edges[i])) side.ways = ways_along(*curve);
    const auto* arc = std::get_if<Arc>(&edges[i]);
    side.size = !side.ways.empty() ? side.ways.back().first
                : arc != nullptr   ? arc->angle * length(arc->start - arc->center)
                                   : length(end_point(edges[i]) - start_point(edges[i]));
    side.turn = angle_between(last_point(edges[(i + edges.size() - 1) % edges.size()]).tangent,
                              first_point(edges[i]).tangent);
  }
}

std::pair<Vec3, Vec3> CornerChain::headings(std::size_t corner) const {
  return {heading_of(sides_[step(corner, false)].edge), heading_of(sides_[corner].edge)};
}

bool CornerChain::is_between_lines(std::size_t corner) const {
  return std::holds_alternative<Line>(sides_[corner].edge) &&
         std::holds_alternative<Line>(sides_[step(corner, false)].edge);
}

bool CornerChain::is_gone(std::size_t corner) const {
  return sides_[corner].head > 0 || sides_[step(corner, false)].tail > 0;
}

bool CornerChain::goes_on(std::size_t side, bool ahead) const {
  const std::size_t joint = ahead ? step(side, true) : side;
  return (closed_ || joint != 0) && turn(joint) <= kCornerAngle && !is_gone(joint);
}

double CornerChain::room(std::size_t corner, bool own_edges_only) const {
  double least = kInfinity;
  for (const bool ahead : {false, true}) {
    double way = 0;
    for (std::size_t i = side_at(corner, ahead);; i = step(i, ahead)) {
      way += sides_[i].size - sides_[i].head - sides_[i].tail;
      // Around a ring, the join's two ends share what there is.
      const bool is_around = closed_ && i == side_at(corner, !ahead);
      if (is_around) way /= 2;
      if (is_around || own_edges_only || !goes_on(i, ahead)) break;
    }
    least = std::min(least, way);
  }
  return least;
}

CornerChain::Cut CornerChain::cut(std::size_t corner, double setback, bool ahead) const {
  Cut found{side_at(corner, ahead), setback};
  while (found.depth > sides_[found.side].size - kLeastRest * setback && goes_on(found.side, ahead))
    found = {step(found.side, ahead), std::max(0.0, found.depth - sides_[found.side].size)};
  return found;
}

std::pair<CurvePoint, CurvePoint> CornerChain::ends(std::size_t corner, double setback) const {
  const Cut behind = cut(corner, setback, false), ahead = cut(corner, setback, true);
  const Side &before = sides_[behind.side], &after = sides_[ahead.side];
  return {last_point(before.part(0, before.size - behind.depth)),
          first_point(after.part(ahead.depth, after.size))};
}

void CornerChain::replace(std::size_t corner, double setback, bool own_edges_only, Edges join) {
  const Cut behind = own_edges_only ? Cut{step(corner, false), setback} : cut(corner, setback, false),
            ahead = own_edges_only ? Cut{corner, setback} : cut(corner, setback, true);
  for (std::size_t i = step(corner, false); i != behind.side; i = step(i, false))
    sides_[i].tail = sides_[i].size;
  for (std::size_t i = corner; i != ahead.side; i = step(i, true)) sides_[i].head = sides_[i].size;
  // The least of cuts still marks its joint as gone.
  sides_[behind.side].tail = std::max(behind.depth, std::numeric_limits<double>::min());
  sides_[ahead.side].head = std::max(ahead.depth, std::numeric_limits<double>::min());
  sides_[corner].join = std::move(join);
}

void CornerChain::write_to(Chain& chain) const {
  chain.edges.clear(), chain.lineages.clear();
  for (const Side& side : sides_) {
    chain.edges.insert(chain.edges.end(), side.join.begin(), side.join.end());
    chain.lineages.resize(chain.edges.size(), side.lineage.corner(Role::Join));
    if (side.head + side.tail == 0 || side.size - side.head - side.tail > kConfusion)
      chain.edges.push_back(side.part(side.head, side.size - side.tail));
    chain.lineages.resize(chain.edges.size(), side.lineage);
  }
}

}  // namespace occt_ph::detail
