#include <occt_ph/python/binding.h>

#include <occt_ph/convert/described.h>
#include <occt_ph/fair/described.h>
#include <occt_ph/geometry/point_file.h>
#include <occt_ph/offset/described.h>
#include <occt_ph/refit/described.h>
#include <occt_ph/transition/described.h>

namespace occt_ph::python {
namespace {

template <class Work>
py::tuple shape_and_report(Work work) {
  auto result = without_gil(work);
  return py::make_tuple(std::move(result.shape), to_dict(detail::record_of(result.report)));
}

/// Lets Ctrl-C through, and a callback that returns False cancel. An exception in the callback ends the job
/// too.
std::function<bool(double)> watching(const py::object& callback) {
  const std::shared_ptr<py::object> held(new py::object(callback), [](py::object* object) {
    const py::gil_scoped_acquire gil;
    delete object;
  });
  return [held](double share) {
    const py::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    return held->is_none() || (*held)(share).ptr() != Py_False;
  };
}

/// Takes "progress" out of what is given, and sets the rest by name.
void set_all(const detail::Options& named, Progress& progress, const py::dict& given) {
  const py::dict rest = given.attr("copy")();
  progress = watching(rest.attr("pop")("progress", py::none()));
  set_options(named, rest);
}

template <class Options>
Options options_from(const py::dict& given) {
  Options options;
  set_all(detail::options_of(options), options.progress, given);
  return options;
}

void bind_offset(py::module_& module) {
  py::class_<Offsetter>(module, "Offsetter", py::module_local())
      .def(py::init([](Shape source, bool keep_base, const py::dict& given) {
        auto options = options_from<OffsetOptions>(given);
        options.keep_base = keep_base;
        return Offsetter(std::move(source), std::move(options));
      }))
      .def("offset", [](const Offsetter& offsetter, double distance) {
        OffsetResult result = without_gil([&] { return offsetter.offset(distance); });
        return py::make_tuple(std::move(result.shape), to_dict(detail::record_of(result.report)),
                              std::move(result.base));
      });
}

template <class Source>
py::tuple fair_source(const Source& source, double tolerance, const py::dict& given) {
  return shape_and_report(
      [&, options = options_from<FairOptions>(given)] { return fair(source, tolerance, options); });
}

template <class Source>
py::tuple refit_source(const Source& source, double tolerance, const py::dict& given) {
  return shape_and_report(
      [&, options = options_from<RefitOptions>(given)] { return refit(source, tolerance, options); });
}

void bind_measures(py::module_& module) {
  module.def("inspect", [](const Shape& shape) {
    return to_dict(detail::record_of(without_gil([&] { return inspect(shape); })));
  });
  module.def("curvature_comb", [](const Shape& shape, int teeth, double scale) {
    const Comb comb = without_gil([&] { return curvature_comb(shape, teeth, scale); });
    std::vector<std::vector<std::pair<Vec3, Vec3>>> rows;
    for (const std::vector<Line>& row : comb.rows) {
      rows.emplace_back();
      for (const Line& tooth : row) rows.back().emplace_back(tooth.start, tooth.end);
    }
    return py::dict(py::arg("rows") = rows, py::arg("inflections") = comb.inflections,
                    py::arg("extrema") = comb.extrema, py::arg("scale") = comb.scale);
  });
  module.def("parse_points", [](const py::bytes& bytes, double scale) {
    const PointFile file = parse_points(std::string(bytes), scale);
    return py::make_tuple(file.points, file.airfoil, file.notes);
  });
}

}  // namespace

void bind_operations(py::module_& module) {
  bind_offset(module);
  bind_measures(module);
  module.def("fair", fair_source<Shape>);
  module.def("fair_points", fair_source<std::vector<Vec3>>);
  module.def("refit", refit_source<Shape>);
  module.def("refit_points", refit_source<std::vector<Vec3>>);
  module.def("convert", [](const Shape& source, const py::dict& given) {
    Target target = Target::Ph;
    ConvertOptions options;
    set_all(detail::options_of(target, options), options.progress, given);
    return shape_and_report([&] { return convert(source, target, options); });
  });
  module.def("interpolate", [](const std::vector<Vec3>& points, const py::dict& given) {
    SplineKind kind = SplineKind::PhQuintic;
    InterpolateOptions options;
    set_all(detail::options_of(kind, options), options.progress, given);
    return shape_and_report([&] { return interpolate(points, kind, options); });
  });
  module.def("transition", [](const Shape& source, const py::dict& given) {
    return shape_and_report(
        [&, options = options_from<TransitionOptions>(given)] { return transition(source, options); });
  });
  module.def("relieve", [](const Shape& source, double tool_diameter, const py::dict& given) {
    return shape_and_report([&, options = options_from<RelieveOptions>(given)] {
      return relieve(source, tool_diameter, options);
    });
  });
  module.def("smooth_corners", [](const Shape& source, double radius, const py::dict& given) {
    return shape_and_report([&, options = options_from<SmoothCornersOptions>(given)] {
      return smooth_corners(source, radius, options);
    });
  });
}

}  // namespace occt_ph::python
