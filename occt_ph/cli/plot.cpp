#include <occt_ph/cli/plot.h>

#include <occt_ph/geometry/edges.h>
#include <occt_ph/geometry/plane.h>

#include <sstream>

namespace occt_ph::cli {
namespace {

using namespace detail;

constexpr double kPicture = 900, kMargin = 20;

using Polylines = std::vector<std::vector<Vec3>>;

Polylines outline(const Shape& shape) {
  Polylines lines;
  for_each_edge(shape, [&](const Edge& edge) {
    if (const auto* arc = std::get_if<Arc>(&edge)) {
      std::vector<Vec3>& line = lines.emplace_back();
      const int steps = 2 + static_cast<int>(24 * arc->angle);
      for (int i = 0; i <= steps; ++i) line.push_back(point_on(*arc, arc->angle * i / steps));
    } else {
      lines.push_back(rough_polyline(edge));
    }
  });
  return lines;
}

}  // namespace

std::string plot_svg(const Shape& source, const Shape& result) {
  const std::vector<std::pair<Polylines, const char*>> layers{
      {outline(source), R"(id="source" stroke="#444" stroke-width="1")"},
      {outline(result), R"(id="result" stroke="#0b6fd1" stroke-width="1.6")"}};
  std::vector<Vec3> points;
  for (const auto& layer : layers)
    for (const std::vector<Vec3>& line : layer.first) points.insert(points.end(), line.begin(), line.end());
  const Plane plane = fit_plane(points, {}, 1e-6);
  Box box;
  for (const Vec3 p : points) box.add(plane.project(p));
  const double scale = kPicture / std::max({box.x1 - box.x0, box.y1 - box.y0, 1e-9});
  const double width = (box.x1 - box.x0) * scale + 2 * kMargin,
               height = (box.y1 - box.y0) * scale + 2 * kMargin;

  std::ostringstream svg;
  svg.precision(2);
  svg << std::fixed << R"(<svg xmlns="http://www.w3.org/2000/svg" width=")" << width << R"(" height=")"
      << height << R"(" fill="none" stroke-linejoin="round" stroke-linecap="round">)" << '\n'
      << R"(<rect width="100%" height="100%" fill="white"/>)" << '\n';
  for (const auto& [lines, style] : layers) {
    svg << "<path " << style << R"( d=")";
    for (const std::vector<Vec3>& line : lines)
      for (std::size_t i = 0; i < line.size(); ++i) {
        const Point p = plane.project(line[i]);
        svg << (i == 0 ? "\nM" : " ") << kMargin + (p.real() - box.x0) * scale << ','
            << kMargin + (box.y1 - p.imag()) * scale;
      }
    svg << "\"/>\n";
  }
  svg << "</svg>\n";
  return svg.str();
}

}  // namespace occt_ph::cli
