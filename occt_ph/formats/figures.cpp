#include <occt_ph/formats/figures.h>

#include <occt_ph/input/wires.h>
#include <occt_ph/nurbs/space_curve.h>
#include <occt_ph/support/wording.h>

namespace occt_ph {
namespace detail {
namespace {

std::vector<const Wire*> all_wires(const Shape& shape) {
  std::vector<const Wire*> wires;
  for (const Face& face : shape.faces)
    for (const Wire& wire : face.wires) wires.push_back(&wire);
  for (const Wire& wire : shape.wires) wires.push_back(&wire);
  return wires;
}

/// One figure for each stretch of one layer and colour. Returns whether there are several.
bool add_stretches(const Wire& wire, const Pen* pens, DrawingFile& drawing) {
  std::vector<Figure>& figures = drawing.figures;
  const std::size_t count = wire.edges.size();
  const auto look = [&](std::size_t i) { return std::pair(pens[i].layer, color_of(pens[i], drawing).rgb); };
  const auto changes = [&](std::size_t i) { return look(i) != look((i + count - 1) % count); };
  std::size_t first = 0;
  while (wire.closed && first < count && !changes(first)) ++first;
  const std::size_t before = figures.size();
  for (std::size_t step = 0; step < count; ++step) {
    const std::size_t i = (first + step) % count;
    if (step == 0 || changes(i)) figures.push_back({{Wire{{}, first == count}}, pens[i]});
    figures.back().wires.front().edges.push_back(wire.edges[i]);
  }
  return figures.size() > before + 1;
}

void add_extremes(const Edge& edge, Box& box) {
  const auto add = [&](Vec3 p) { box.add(Point(p.x, p.y)); };
  add(start_point(edge)), add(end_point(edge));
  if (std::holds_alternative<Line>(edge)) return;
  for (const BezierSpan& span : spans_of({edge})) {
    add(span.end());
    const Poly<Vec3> heading = span.heading();
    for (const auto axis : {&Vec3::x, &Vec3::y}) {
      Poly<double> rate;
      for (const Vec3& coefficient : heading) rate.push_back(coefficient.*axis);
      for (const double t : sign_changes(rate)) add(span.at(t));
    }
  }
}

}  // namespace

Box box_around(const std::vector<Figure>& figures) {
  Box box;
  for (const Figure& figure : figures)
    for (const Wire& wire : figure.wires)
      for (const Edge& edge : wire.edges) add_extremes(edge, box);
  return box;
}

std::vector<std::size_t> edges_by_layer(const DrawingFile& drawing) {
  std::vector<std::size_t> counts(drawing.layers.size());
  for (const Figure& figure : drawing.figures) {
    require_option(figure.pen.layer < counts.size(), "A figure is on a layer that the drawing lacks.");
    for (const Wire& wire : figure.wires) counts[figure.pen.layer] += wire.edges.size();
  }
  return counts;
}

double radius_limit_for(const Shape& shape, double usual, double tolerance) {
  constexpr double kRoomToGrow = 2;
  double limit = usual;
  for_each_edge(shape, [&](const Edge& edge) {
    const auto* arc = std::get_if<Arc>(&edge);
    const double radius = arc != nullptr ? length(arc->start - arc->center) : 0;
    if (radius > 0 && radius * (1 - std::cos(arc->angle / 2)) > tolerance)
      limit = std::max(limit, kRoomToGrow * radius);
  });
  return limit;
}

Shape chained(const Shape& shape) {
  Report report;
  Shape result = shape_of_chains(watertight_chains(shape, 0.0, kInfinity, report), shape);
  result.uncertainty = shape.uncertainty + report.error_bound;
  return result;
}

std::vector<Pen> pens_of(const Shape& result, const std::vector<Pen>& source_pens) {
  std::vector<Pen> pens;
  for (const Wire* wire : all_wires(result))
    for (std::size_t i = 0; i < wire->edges.size(); ++i) {
      const bool known = i < wire->edge_origins.size() && wire->edge_origins[i].index < source_pens.size();
      pens.push_back(known ? source_pens[wire->edge_origins[i].index] : source_pens.back());
    }
  return pens;
}

}  // namespace detail

void add_shape(DrawingFile& drawing, const Shape& shape, const std::vector<Pen>& pens) {
  using namespace detail;
  require_option(!pens.empty(), "A shape needs a pen to be drawn with.");
  const auto is_astray = [&](const Pen& pen) { return pen.layer >= drawing.layers.size(); };
  require_option(std::none_of(pens.begin(), pens.end(), is_astray),
                 "A pen names a layer that the drawing lacks.");
  const std::vector<const Wire*> wires = all_wires(shape);
  const auto has_history = [](const Wire* wire) { return wire->edge_origins.size() == wire->edges.size(); };
  if (!shape.edges.empty() || !std::all_of(wires.begin(), wires.end(), has_history))
    return add_shape(drawing, chained(shape), pens);

  const std::vector<Pen> of_edges = pens_of(shape, pens);
  std::size_t done = 0, parted = 0;
  for (const Wire* wire : wires) {
    parted += add_stretches(*wire, of_edges.data() + done, drawing) ? 1 : 0;
    done += wire->edges.size();
  }
  drawing.uncertainty = std::max(drawing.uncertainty, shape.uncertainty);
  if (parted > 0)
    drawing.notes.push_back("Parted " + count_text(parted, "path") +
                            " where the layer or the colour changes.");
}

}  // namespace occt_ph
