// The offset of plane shapes, without OCCT. docs/offset.md says what each option does.
#pragma once

#include <occt_ph/geometry/error.h>
#include <occt_ph/geometry/report.h>
#include <occt_ph/geometry/shape.h>
#include <occt_ph/offset/options.h>

#include <memory>

namespace occt_ph {

struct OffsetReport : Report {
  bool exact = true;           ///< No curve had to be fitted.
  std::size_t open_paths = 0;  ///< In the source.
};

struct OffsetResult {
  Shape shape;  ///< Empty if nothing is left.
  Shape base;   ///< Only with `keep_base`.
  OffsetReport report;
};

/// Faces give faces, and wires and loose edges give wires. On a region a positive distance grows the
/// material; on an open path it is left of travel. The result is within the tolerance, or Error says why not.
OffsetResult offset(const Shape& source, double distance, const OffsetOptions& options = {});

/// One source at many distances. Its base is made on the first call, and serves every distance of at least
/// ten times the tolerance. Each result is the one that `offset` gives. Threads and copies may share it.
class Offsetter {
 public:
  explicit Offsetter(Shape source, OffsetOptions options = {});
  OffsetResult offset(double distance) const;

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace occt_ph
