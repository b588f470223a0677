// What the parts of the Python module share.
#pragma once

#include <occt_ph/support/record.h>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

/// A point is any sequence of two or three numbers, such as a FreeCAD vector, and comes back as a tuple.
template <>
struct pybind11::detail::type_caster<occt_ph::Vec3> {
  PYBIND11_TYPE_CASTER(occt_ph::Vec3, const_name("Point"));

  bool load(handle source, bool /*convert*/) {
    if (PySequence_Check(source.ptr()) == 0 || PySequence_Size(source.ptr()) < 2 ||
        PySequence_Size(source.ptr()) > 3)
      return false;
    Py_ssize_t index = 0;
    for (double* coordinate : {&value.x, &value.y, &value.z}) {
      if (index == PySequence_Size(source.ptr())) break;
      const auto item = reinterpret_steal<object>(PySequence_GetItem(source.ptr(), index++));
      *coordinate = item ? PyFloat_AsDouble(item.ptr()) : 0;
      if (PyErr_Occurred() == nullptr) continue;
      PyErr_Clear();
      return false;
    }
    return true;
  }

  static handle cast(occt_ph::Vec3 p, return_value_policy /*policy*/, handle /*parent*/) {
    return make_tuple(p.x, p.y, p.z).release();
  }
};

namespace occt_ph::python {

namespace py = pybind11;

/// Sets the options that `given` names; None leaves the default. Throws Error on a name or value that is not
/// known.
void set_options(const detail::Options& options, const py::dict& given);

py::dict to_dict(const detail::Record& record);

/// Runs `work` while other Python threads go on.
template <class Work>
auto without_gil(Work work) {
  const py::gil_scoped_release released;
  return work();
}

void bind_shapes(py::module_& module);
void bind_plain_shapes(py::module_& module);
void bind_toolbox(py::module_& module);
void bind_operations(py::module_& module);
void bind_drawings(py::module_& module);

}  // namespace occt_ph::python
