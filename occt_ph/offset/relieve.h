// Reliefs that let a round cutter into inner corners. See docs/relieve.md.
#pragma once

#include <occt_ph/geometry/error.h>
#include <occt_ph/geometry/report.h>

#include <optional>

namespace occt_ph {

enum class ReliefStyle {
  Dogbone,  ///< On the corner's bisector.
  TBone,    ///< Into its longer side.
};

/// Set members by name: later releases add more at the end.
struct RelieveOptions {
  ReliefStyle style = ReliefStyle::Dogbone;
  double corner_angle = 25;   ///< In degrees. Corners that turn by less are left alone.
  double tolerance = 1e-3;    ///< A relief's radius is this much more than the tool's.
  std::optional<double> gap;  ///< As for the offset.
  Progress progress = {};
};

struct RelieveReport : Report {
  std::size_t relieved = 0;
  std::vector<Vec3> breaks;  ///< Where a relief breaks through a wall.
  std::vector<Vec3> narrow;  ///< In slots and holes that the tool cannot enter. Their corners stay.
};

struct RelieveResult {
  Shape shape;
  RelieveReport report;
};

/// Cuts from the material of plane faces or closed wires. Faces give faces, and open paths stay as they are.
RelieveResult relieve(const Shape& source, double tool_diameter, const RelieveOptions& options = {});

}  // namespace occt_ph
