#include <occt_ph/python/binding.h>

#include <occt_ph/nurbs/procedural.h>

namespace occt_ph::python {
namespace {

/// Each as its kind, its index and its role.
py::list tuples_of(const std::vector<Origin>& origins) {
  constexpr std::array kKinds{"edge", "start", "end", "point"};
  constexpr std::array kRoles{"side", "join", "cap"};
  py::list tuples;
  for (const Origin& origin : origins)
    tuples.append(py::make_tuple(kKinds[static_cast<std::size_t>(origin.kind)], origin.index,
                                 kRoles[static_cast<std::size_t>(origin.role)]));
  return tuples;
}

}  // namespace

void bind_shapes(py::module_& module) {
  using Points = std::vector<Vec3>;
  using Numbers = std::vector<double>;
  py::class_<Line>(module, "Line", py::module_local())
      .def(py::init<Vec3, Vec3>())
      .def_readonly("start", &Line::start)
      .def_readonly("end", &Line::end);
  py::class_<Arc>(module, "Arc", py::module_local())
      .def(py::init<Vec3, Vec3, Vec3, double>())
      .def_readonly("center", &Arc::center)
      .def_readonly("axis", &Arc::axis)
      .def_readonly("start", &Arc::start)
      .def_readonly("angle", &Arc::angle);
  py::class_<Nurbs>(module, "Nurbs", py::module_local())
      .def(py::init<int, Points, Numbers, Numbers, std::vector<int>, bool>())
      .def_readonly("degree", &Nurbs::degree)
      .def_readonly("poles", &Nurbs::poles)
      .def_readonly("weights", &Nurbs::weights)
      .def_readonly("knots", &Nurbs::knots)
      .def_readonly("multiplicities", &Nurbs::multiplicities)
      .def_readonly("periodic", &Nurbs::periodic);
  py::class_<Wire>(module, "Wire", py::module_local())
      .def(py::init<std::vector<Edge>, bool>())
      .def_readonly("edges", &Wire::edges)
      .def_readonly("closed", &Wire::closed)
      .def_property_readonly("edge_origins", [](const Wire& wire) { return tuples_of(wire.edge_origins); })
      .def_property_readonly("vertex_origins",
                             [](const Wire& wire) { return tuples_of(wire.vertex_origins); });
  py::class_<Face>(module, "Face", py::module_local())
      .def(py::init<std::vector<Wire>, Vec3>())
      .def_readonly("wires", &Face::wires)
      .def_readonly("normal", &Face::normal);
  py::class_<Shape>(module, "Shape", py::module_local())
      .def(py::init<std::vector<Face>, std::vector<Wire>, std::vector<Edge>, double>())
      .def_readonly("faces", &Shape::faces)
      .def_readonly("wires", &Shape::wires)
      .def_readonly("edges", &Shape::edges);

  module.def("bezier", bezier);
  module.def("trimmed", trimmed);
  module.def("reversed", reversed);
  module.def("ellipse_arc", detail::ellipse_arc);
  module.def("hyperbola_arc", detail::hyperbola_arc);
  module.def("parabola_arc", detail::parabola_arc);
  module.def("procedural_tolerance", detail::procedural_tolerance);
  module.def("approximate_offset_curve", detail::approximate_offset_curve);
}

}  // namespace occt_ph::python
