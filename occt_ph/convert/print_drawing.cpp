// Bringing a drawing into the plane and the form that its file needs.
#include <occt_ph/convert/convert.h>
#include <occt_ph/formats/affine.h>
#include <occt_ph/formats/drawing_writers.h>
#include <occt_ph/formats/figures.h>
#include <occt_ph/nurbs/edges.h>
#include <occt_ph/nurbs/plane.h>
#include <occt_ph/support/budget.h>
#include <occt_ph/support/precision.h>
#include <occt_ph/support/watch.h>
#include <occt_ph/support/wording.h>

namespace occt_ph {
namespace {

using namespace detail;

/// Of the tolerance: the last printed digit. A DXF is seldom read by people, and its users join ends that are
/// far closer than the tolerance.
constexpr double kSvgStep = 1e-3, kDxfStep = 1e-7;

std::vector<Vec3> hull_of(const Wire& wire) {
  std::vector<Vec3> points;
  for (const Edge& edge : wire.edges) add_hull_points(edge, points);
  return points;
}

/// The furthest that a wire gets above or below its own start.
double unevenness(const std::vector<Figure>& figures) {
  double most = 0;
  for (const Figure& figure : figures)
    for (const Wire& wire : figure.wires) {
      const double level = start_point(wire.edges.front()).z;
      for (const Vec3 point : hull_of(wire)) most = std::max(most, std::abs(point.z - level));
    }
  return most;
}

/// The shadow of an arc that leans a little is an ellipse, and it is written as an arc all the same.
double leaning_error(const std::vector<Figure>& figures) {
  double most = 0;
  for (const Figure& figure : figures)
    for (const Wire& wire : figure.wires)
      for (const Edge& edge : wire.edges)
        if (const auto* arc = std::get_if<Arc>(&edge))
          most = std::max(most, 2 * length(arc->start - arc->center) * (1 - std::abs(unit(arc->axis).z)));
  return most;
}

bool has_levels(const std::vector<Figure>& figures, double tolerance) {
  const auto level = [](const Figure& figure) { return start_point(figure.wires.front().edges.front()).z; };
  return std::any_of(figures.begin(), figures.end(), [&](const Figure& figure) {
    return std::abs(level(figure) - level(figures.front())) > tolerance;
  });
}

/// Makes each wire parallel to XY, to within `flatness`.
void lay_flat(std::vector<Figure>& figures, double flatness, std::vector<std::string>& notes) {
  if (unevenness(figures) <= flatness) return;
  std::vector<Vec3> points;
  for (const Figure& figure : figures)
    for (const Wire& wire : figure.wires)
      for (const Edge& edge : wire.edges) add_hull_points(edge, points);
  const Plane plane = fit_plane(points, {}, flatness);
  const auto [x, y, z] = std::tie(plane.x, plane.y, plane.normal);
  const Affine into_xy{{x.x, y.x, z.x}, {x.y, y.y, z.y}, {x.z, y.z, z.z}, {0, 0, -dot(plane.origin, z)}};
  const Vec3 worst = plane.farthest(points);
  if (plane.height(worst) > flatness)
    throw Error(ErrorCode::NotPlanar, "A drawing must lie in one plane, but near " + position_text(worst) +
                                          " the shape is " + length_text(plane.height(worst)) + " off it.");
  for (Figure& figure : figures) into_xy.move(figure.wires);
  notes.push_back("The shape is not parallel to XY, so it is drawn as seen from " + position_text(z) + ".");
}

bool suits(const Wire& wire, DrawingForm form) {
  return form == DrawingForm::Exact ||
         std::all_of(wire.edges.begin(), wire.edges.end(), [&](const Edge& edge) {
           const auto* curve = std::get_if<Nurbs>(&edge);
           return curve == nullptr ||
                  (form == DrawingForm::Cubics && curve->degree <= 3 && curve->weights.empty());
         });
}

/// Returns the error, if any wire has had to change.
std::optional<double> bring_to_form(std::vector<Wire>& wires, DrawingForm form, double tolerance) {
  std::optional<double> error;
  std::vector<Wire> formed;
  for (Wire& wire : wires) {
    if (suits(wire, form)) {
      formed.push_back(std::move(wire));
      continue;
    }
    if (tolerance < kConfusion)
      throw Error(ErrorCode::Unresolved,
                  "Nothing is left of the tolerance to change the form of the curves. Raise the tolerance.");
    Shape source;
    source.wires.push_back(std::move(wire));
    ConvertOptions options;
    options.tolerance = tolerance;
    options.gap = 0;
    options.max_radius = radius_limit_for(source, options.max_radius, tolerance);
    CurveResult result = convert(source, form == DrawingForm::Arcs ? Target::Arcs : Target::Cubics, options);
    std::move(result.shape.wires.begin(), result.shape.wires.end(), std::back_inserter(formed));
    error = std::max(error.value_or(0), result.report.error_bound);
  }
  wires = std::move(formed);
  return error;
}

/// Also drops what is empty. Returns the largest coordinate.
double check_figures(std::vector<Figure>& figures) {
  double remote = 0;
  for (Figure& figure : figures) {
    const auto is_empty = [](const Wire& wire) { return wire.edges.empty(); };
    figure.wires.erase(std::remove_if(figure.wires.begin(), figure.wires.end(), is_empty),
                       figure.wires.end());
    for (const Wire& wire : figure.wires) {
      for (const Edge& edge : wire.edges) validate(edge);
      for (const Vec3 point : hull_of(wire)) remote = std::max(remote, largest_coordinate(point));
    }
  }
  const auto is_empty = [](const Figure& figure) { return figure.wires.empty(); };
  figures.erase(std::remove_if(figures.begin(), figures.end(), is_empty), figures.end());
  return remote;
}

void check_scales(const DrawingFile& drawing) {
  const Point scale = drawing.page ? drawing.page->scale : Point(1, 1);
  for (const double size : {drawing.unit, scale.real(), scale.imag()})
    require_option(std::isnormal(size) && size > 0, "A drawing's unit must be a positive length.");
}

}  // namespace

PrintedDrawing print_drawing(DrawingFile drawing, DrawingFormat format, const PrintOptions& options) {
  check_tolerance_and_gap(options.tolerance, std::nullopt);
  check_scales(drawing);
  std::vector<Figure>& figures = drawing.figures;
  const double remote = check_figures(figures);
  PrintedDrawing printed;
  Report& report = printed.report;
  const bool is_svg = format == DrawingFormat::Svg;
  const double step = (is_svg ? kSvgStep : kDxfStep) * std::min(options.tolerance, PrintOptions().tolerance);
  lay_flat(figures, share::kFlatness * options.tolerance, report.notes);
  if (is_svg && has_levels(figures, options.tolerance))
    report.notes.emplace_back("SVG has no z, so curves at different heights are drawn in one plane.");
  const double fixed_error =
      kRoundingLeverage * step + rounding_error({remote, remote}) + leaning_error(figures);

  const DrawingForm closest = is_svg ? DrawingForm::Cubics : DrawingForm::Exact,
                    asked = options.form.value_or(is_svg ? DrawingForm::Cubics : DrawingForm::Arcs);
  const auto error_before = [&](const Figure& figure) {
    return fixed_error + (figure.kept ? 0 : drawing.uncertainty);
  };
  std::vector<std::optional<double>> errors(figures.size());
  Watch(options.progress).for_each(figures.size(), figures.size(), 1, [&](std::size_t i) {
    const DrawingForm form = figures[i].kept || asked == DrawingForm::Exact ? closest : asked;
    errors[i] = bring_to_form(figures[i].wires, form, options.tolerance - error_before(figures[i]));
  });
  report.error_bound = fixed_error + drawing.uncertainty;
  for (std::size_t i = 0; i < figures.size(); ++i) {
    report.error_bound = std::max(report.error_bound, error_before(figures[i]) + errors[i].value_or(0));
    if (figures[i].kept) continue;
    printed.refitted = printed.refitted || errors[i];
    Shape counted{{}, std::move(figures[i].wires), {}};
    finish_report(counted, options.tolerance, report);
    figures[i].wires = std::move(counted.wires);
  }
  finish_report({}, options.tolerance, report);
  if (printed.refitted && asked == DrawingForm::Exact)
    report.notes.emplace_back(
        "SVG holds no rational curve and none above degree 3, so those are written as cubics.");
  printed.bytes = (is_svg ? svg_text : dxf_text)(drawing, step, report.notes);
  return printed;
}

}  // namespace occt_ph
