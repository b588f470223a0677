#include <occt_ph/cli/command.h>

#include <occt_ph/occt/shapes.h>
#include <occt_ph/support/wording.h>

namespace occt_ph::cli {

Outcome outcome_of(Input source, Shape result, const Report& report, detail::Record record) {
  using detail::count_text;
  const std::string summary =
      (report.faces > 0 ? count_text(report.faces, "face") : count_text(report.wires, "wire")) + ", " +
      count_text(report.edges, "edge") + ", " + count_text(report.poles, "pole") + ", within " +
      detail::length_text(report.error_bound);
  TopoDS_Shape built = to_occt(result);
  return {
      std::move(source), std::move(result), std::move(built), summary, report.notes, std::move(record), {}};
}

detail::Option scale_option(std::optional<double>& scale) {
  return {"scale", &scale, "Multiply a point file's coordinates by this, such as an airfoil's chord"};
}

}  // namespace occt_ph::cli
