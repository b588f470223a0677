#include <occt_ph/output/emit.h>

#include <occt_ph/math/epsilons.h>
#include <occt_ph/output/spline_joiner.h>
#include <occt_ph/planar/joints.h>
#include <occt_ph/planar/piece_spans.h>
#include <occt_ph/support/watch.h>

#include <iterator>
#include <utility>

namespace occt_ph::detail {
namespace {

using Kind = Piece::Kind;

/// Past this many of its own slacks, a radius has too few digits left to place the arc.
constexpr double kMaxRadiusPerSlack = 1e14;

}  // namespace

Edge edge_of(const Piece& piece, const Plane& plane) {
  if (piece.kind == Kind::Line) return Line{plane.lift(piece.start()), plane.lift(piece.end())};
  if (piece.kind == Kind::Arc)
    return Arc{plane.lift(piece.arc_center()), piece.sweep > 0 ? plane.normal : -plane.normal,
               plane.lift(piece.start()), std::abs(piece.sweep)};
  std::vector<Vec3> poles;
  for (const Point pole : piece.poles) poles.push_back(plane.lift(pole));
  return bezier(std::move(poles), piece.weights);
}

std::vector<Wire> Emitter::wires(const std::vector<Path>& paths) {
  const auto has_curves = [](const Path& path) {
    return std::any_of(path.pieces.begin(), path.pieces.end(),
                       [](const Piece& piece) { return piece.kind == Kind::Bezier; });
  };
  if (std::any_of(paths.begin(), paths.end(), has_curves)) limits_ = edge_limits(paths, shortest_);
  std::vector<Wire> result;
  result.reserve(paths.size());
  for (const Path& path : paths) result.push_back(wire(path));
  return result;
}

Wire Emitter::wire(const Path& path) {
  const std::vector<Piece>& pieces = path.pieces;
  const std::size_t count = pieces.size();
  std::vector<bool> starts_edge(count, true);
  for (std::size_t i = path.closed ? 0 : 1; i < count; ++i)
    starts_edge[i] = !are_one_edge(pieces[(i + count - 1) % count], pieces[i], slack_ / 5, slack_);
  // A loop begins with the edge that holds its first piece.
  std::size_t first = 0;
  for (std::size_t back = 0; back < count && !starts_edge[first]; ++back) first = (first + count - 1) % count;

  Wire wire{{}, path.closed};
  const auto edges = static_cast<std::size_t>(std::count(starts_edge.begin(), starts_edge.end(), true));
  wire.edges.reserve(edges), lineages_.reserve(edges);
  for (std::size_t i = 0; i < count;) {
    const std::size_t from = (first + i) % count;
    std::size_t to = from + 1;
    while (++i < count && !starts_edge[to % count]) ++to;
    if (to <= count && pieces[from].kind != Kind::Bezier) {
      add_line_or_arc(&pieces[from], &pieces[to - 1], wire);
      continue;
    }
    std::vector<Piece> run;
    run.reserve(to - from);
    for (std::size_t k = from; k < to; ++k) run.push_back(pieces[k % count]);
    add_edges(std::move(run), wire);
  }
  set_origins(wire, std::exchange(lineages_, {}));
  return wire;
}

void Emitter::add_edges(std::vector<Piece> run, Wire& wire) {
  tick();
  if (run.front().kind != Kind::Bezier) return add_line_or_arc(&run.front(), &run.back(), wire);
  for (std::size_t i = 0; i + 1 < run.size(); ++i) error_ = std::max(error_, kink(run[i], run[i + 1]));
  const EdgeLineage lineage{run.front().lineage, run.front().lineage, run.back().lineage};
  std::vector<Nurbs> curves = maker_ ? maker_(std::move(run), plane_, limits_, error_)
                                     : join_smoothly(std::move(run), plane_, limits_);
  add_parts(lineage, curves.size(), lineages_);
  std::move(curves.begin(), curves.end(), std::back_inserter(wire.edges));
}

void Emitter::add_line_or_arc(const Piece* first, const Piece* last, Wire& wire) {
  const Point start = first->start(), end = last->end();
  const Piece* longest = std::max_element(
      first, last + 1, [](const Piece& a, const Piece& b) { return std::abs(a.sweep) < std::abs(b.sweep); });
  const Point center = first->kind == Kind::Arc ? longest->arc_center() : start;
  const double radius = length(start - center);
  const bool straight = first->kind == Kind::Line || radius > kMaxRadiusPerSlack * slack_;

  double error = straight ? 0 : kLastDigits / 5 * radius, sweep = 0;
  for (const Piece* piece = first; piece <= last; ++piece) {
    sweep += piece->sweep;
    if (straight)
      error = std::max(error, distance_to_segment(piece->end(), start, end) + piece->bulge_bound());
    else if (piece != longest)
      error = std::max(error,
                       2 * distance_from_circle(*piece, *longest));  // the circle is laid through the start
  }
  // Many joints that are each nearly straight can still add up to a curve.
  if (error > slack_ && first != last) {
    const Piece* middle = first + (last - first) / 2;
    add_line_or_arc(first, middle, wire);
    return add_line_or_arc(middle + 1, last, wire);
  }
  // A side goes on straight into a mitre or a square cap.
  const Piece* main = std::max_element(first, last + 1, [](const Piece& a, const Piece& b) {
    return std::pair(a.lineage.role == Role::Side, a.length_bound()) <
           std::pair(b.lineage.role == Role::Side, b.length_bound());
  });
  lineages_.push_back({first->lineage, main->lineage, last->lineage});
  if (straight && error <= slack_) {
    wire.edges.emplace_back(Line{plane_.lift(start), plane_.lift(end)});
  } else if (straight) {
    const Point apex = (start + end) / 2.0 + right_of(end - start) * (std::tan(sweep / 2) / 2);
    wire.edges.emplace_back(
        bezier({plane_.lift(start), plane_.lift(apex), plane_.lift(end)}, {1, std::cos(sweep / 2), 1}));
    return;
  } else {
    // The angle that reaches the end, to spare the sum's rounding.
    const double miss =
        first == last ? 0 : turn_angle((start - center) * std::polar(1.0, sweep), end - center);
    const double angle = start == end ? 2 * kPi : std::min(std::abs(sweep + miss), 2 * kPi);
    wire.edges.emplace_back(
        Arc{plane_.lift(center), sweep > 0 ? plane_.normal : -plane_.normal, plane_.lift(start), angle});
  }
  error_ = std::max(error_, error);
}

}  // namespace occt_ph::detail
