#include <occt_ph/formats/brep_text.h>
#include <occt_ph/math/epsilons.h>
#include <occt_ph/nurbs/bspline.h>
#include <occt_ph/nurbs/plane.h>
#include <occt_ph/support/budget.h>

#include <array>
#include <charconv>

namespace occt_ph::detail {
namespace {

/// Words with blanks between, in any locale. Numbers keep all their bits.
struct Text {
  std::string words;

  Text& operator<<(const char* word) { return words += word, *this; }
  template <class Number>
  Text& operator<<(Number number) {
    std::array<char, 32> digits{};
    words.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr) +=
        ' ';
    return *this;
  }
  Text& operator<<(Vec3 p) { return *this << p.x << p.y << p.z; }
};

class BrepWriter {
 public:
  explicit BrepWriter(const Shape& shape) {
    const auto count = [&](const Wire& wire) { total_ += 2 * wire.edges.size() + (wire.closed ? 1 : 2); };
    for (const Face& face : shape.faces) ++total_, std::for_each(face.wires.begin(), face.wires.end(), count);
    std::for_each(shape.wires.begin(), shape.wires.end(), count);
    std::vector<std::size_t> parts;
    for (const Face& face : shape.faces) parts.push_back(add_face(face));
    for (const Wire& wire : shape.wires) parts.push_back(add_wire(wire));
    shapes_ << "Co\n";
    end_shape("1100000", parts);
  }

  std::string text() const {
    Text all;
    all << "CASCADE Topology V1, (c) Matra-Datavision\nLocations 0\nCurve2ds 0\nCurves " << curve_count_
        << "\n"
        << curves_.words.c_str() << "Polygon3D 0\nPolygonOnTriangulations 0\nSurfaces " << plane_count_
        << "\n"
        << planes_.words.c_str() << "Triangulations 0\n\nTShapes " << total_ << "\n"
        << shapes_.words.c_str() << "\n+1 0 \n";
    return std::move(all.words);
  }

 private:
  /// Returns its number. Shapes count backwards from the last.
  std::size_t end_shape(const char* flags, const std::vector<std::size_t>& forwards,
                        std::size_t backwards = 0) {
    shapes_ << "\n" << flags << "\n";
    for (const std::size_t child : forwards) shapes_ << "+" << child << "0 ";
    if (backwards > 0) shapes_ << "-" << backwards << "0 ";
    shapes_ << "*\n";
    return total_ - written_++;
  }

  // Far from the origin, doubles are coarser than OCCT's least tolerance.
  std::size_t add_vertex(Vec3 p, Vec3 other_end) {
    shapes_ << "Ve\n"
            << std::max(kConfusion, 1.1 * length(other_end - p) + 3 * kLastDigits * length(p)) << "\n"
            << p << "\n0 0\n";
    return end_shape("0101101", {});
  }

  /// Returns its range.
  std::pair<double, double> add_curve(const Edge& edge) {
    ++curve_count_;
    if (const auto* line = std::get_if<Line>(&edge)) {
      curves_ << "1 " << line->start << unit(line->end - line->start) << "\n";
      return {0, length(line->end - line->start)};
    }
    if (const auto* arc = std::get_if<Arc>(&edge)) {
      const Vec3 axis = unit(arc->axis), x = unit(arc->start - arc->center);
      curves_ << "2 " << arc->center << axis << x << cross(axis, x) << length(arc->start - arc->center)
              << "\n";
      return {0, arc->angle};
    }
    const auto& curve = std::get<Nurbs>(edge);
    curves_ << "7 " << (curve.weights.empty() ? "0 " : "1 ") << (curve.periodic ? "1 " : "0 ") << curve.degree
            << curve.poles.size() << curve.knots.size();
    for (std::size_t i = 0; i < curve.poles.size(); ++i) {
      curves_ << curve.poles[i];
      if (!curve.weights.empty()) curves_ << curve.weights[i];
    }
    for (std::size_t i = 0; i < curve.knots.size(); ++i) curves_ << curve.knots[i] << curve.multiplicities[i];
    curves_ << "\n";
    const BSpline expanded = BSpline::from(curve);
    return {expanded.first(), expanded.last()};
  }

  std::size_t add_wire(const Wire& wire) {
    const std::vector<Edge>& all = wire.edges;
    const std::size_t first =
        add_vertex(start_point(all.front()), wire.closed ? end_point(all.back()) : start_point(all.front()));
    std::vector<std::size_t> edges;
    for (std::size_t i = 0, from = first; i < all.size(); ++i) {
      const bool is_last = i + 1 == all.size();
      const Vec3 end = end_point(all[i]);
      const std::size_t to =
          is_last && wire.closed ? first : add_vertex(is_last ? end : start_point(all[i + 1]), end);
      const auto [low, high] = add_curve(all[i]);
      shapes_ << "Ed\n"
              << std::max(kConfusion, kLastDigits * length(end)) << "1 1 0\n1  " << curve_count_ << "0 "
              << low << high << "\n0\n";
      edges.push_back(end_shape(from == to ? "0101100" : "0101000", {from}, to));
      from = to;
    }
    shapes_ << "Wi\n";
    return end_shape(wire.closed ? "0101100" : "0101000", edges);
  }

  std::size_t add_face(const Face& face) {
    std::vector<std::size_t> wires;
    wires.reserve(face.wires.size());
    for (const Wire& wire : face.wires) wires.push_back(add_wire(wire));
    const Plane plane = Plane::through({start_point(face.wires.front().edges.front())}, unit(face.normal));
    planes_ << "1 " << plane.origin << plane.normal << plane.x << plane.y << "\n";
    shapes_ << "Fa\n0  " << kConfusion << ++plane_count_ << "0\n";
    return end_shape("0101000", wires);
  }

  Text curves_, planes_, shapes_;
  std::size_t curve_count_ = 0, plane_count_ = 0, total_ = 1, written_ = 0;
};

}  // namespace

std::string brep_text(const Shape& shape) { return BrepWriter(shape).text(); }

}  // namespace occt_ph::detail
