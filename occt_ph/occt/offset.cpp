#include <occt_ph/occt/offset.h>

#include <occt_ph/occt/threaded.h>
#include <occt_ph/support/precision.h>
#include <occt_ph/support/watch.h>

namespace occt_ph {

TopoDS_Shape offset(const TopoDS_Shape& source, double distance, const OffsetOptions& options) {
  return offset_with_report(source, distance, options).shape;
}

OcctOffsetResult offset_with_report(const TopoDS_Shape& source, double distance,
                                    const OffsetOptions& options) {
  detail::check_tolerance_and_gap(options.tolerance, options.gap);
  detail::check_threads(options.threads);
  const int threads = options.threads;
  Shape read = detail::read_on_threads(source, options.tolerance, threads);
  OffsetResult result = offset(read, distance, options);
  detail::Watch({}, threads).for_each(read.faces.size(), read.faces.size(), 1, [&](std::size_t i) {
    read.faces[i] = {};
  });
  return {detail::build_on_threads(std::move(result.shape), threads),
          options.keep_base ? to_occt(result.base) : TopoDS_Shape(), std::move(result.report)};
}

}  // namespace occt_ph
