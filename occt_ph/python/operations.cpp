#include <occt_ph/python/binding.h>

#include <occt_ph/offset/described.h>

namespace occt_ph::python {

void bind_operations(py::module_& module) {
  module.def("offset", [](const Shape& source, double distance, bool keep_base, const py::dict& given) {
    OffsetOptions options;
    options.keep_base = keep_base;
    set_options(detail::options_of(options), given);
    OffsetResult result = without_gil([&] { return offset(source, distance, options); });
    return py::make_tuple(std::move(result.shape), std::move(result.base),
                          to_dict(detail::record_of(result.report)));
  });
}

}  // namespace occt_ph::python
