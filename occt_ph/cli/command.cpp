#include <occt_ph/cli/command.h>

#include <occt_ph/support/wording.h>

namespace occt_ph::cli {

Outcome outcome_of(Input source, Shape result, const Report& report, detail::Record record) {
  return {
      std::move(source), std::move(result), report, std::move(record), [](const Report& written) {
        using detail::count_text;
        return (written.faces > 0 ? count_text(written.faces, "face") : count_text(written.wires, "wire")) +
               ", " + count_text(written.edges, "edge") + ", " + count_text(written.poles, "pole") +
               ", within " + detail::length_text(written.error_bound);
      }};
}

detail::Option scale_option(std::optional<double>& scale) {
  return {"scale", &scale, "Multiply a point file's coordinates by this, such as an airfoil's chord"};
}

}  // namespace occt_ph::cli
