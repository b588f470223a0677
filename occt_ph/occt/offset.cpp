#include <occt_ph/occt/offset.h>

#include <occt_ph/geometry/precision.h>
#include <occt_ph/occt/shapes.h>

namespace occt_ph {

TopoDS_Shape offset(const TopoDS_Shape& source, double distance, const OffsetOptions& options) {
  return offset_with_report(source, distance, options).shape;
}

OcctOffsetResult offset_with_report(const TopoDS_Shape& source, double distance,
                                    const OffsetOptions& options) {
  detail::check_tolerance_and_gap(options.tolerance, options.gap);
  OffsetResult result = offset(from_occt(source, options.tolerance), distance, options);
  return {to_occt(result.shape), options.keep_base ? to_occt(result.base) : TopoDS_Shape(),
          std::move(result.report)};
}

}  // namespace occt_ph
