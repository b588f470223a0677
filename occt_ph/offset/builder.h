// Internal. Turning contours into wires and faces of the form that was asked, with an account of the error.
#pragma once

#include <occt_ph/offset/part.h>

namespace occt_ph::detail {

/// The paths must outlive them.
Contours contours_of(const std::vector<Path>& paths);

class Builder {
 public:
  Builder(const Plane& plane, const OffsetOptions& options, const Precision& precision, Effort& effort)
      : plane_(plane), options_(options), precision_(precision), effort_(effort) {}

  void drop_slivers(Contours& contours);
  void add_loops(const Contours& contours, bool as_faces);
  void add_as_they_are(const Contours& contours, PartKind kind);
  void add_band(const Contours& outer, const Contours& inner);

  /// For loops that may touch at corners.
  void add_pinched_loops(Contours contours, bool as_faces = true);

  /// The stretches of a stroke's outline that are to the right of its path, without ends that are `on_a_cap`.
  void add_open_sides(const Contours& stroke, bool backwards, const std::function<bool(Point)>& on_a_cap);

  PartResult finish() { return std::move(result_); }

 private:
  struct Formed {
    std::vector<Wire> wires;
    double error;
    std::optional<Vec3> crossing = {};
  };

  void add_wire(const Strands& strands, bool closed, double error);
  double tidy(std::vector<Path>& paths, double room) const;
  std::vector<Wire> wires(std::vector<Path> paths, double error);
  Formed without_crossing(const std::vector<Path>& paths, double tolerance);
  Formed as_exact(const std::vector<Path>& paths) const;
  Formed as_compact(const std::vector<Path>& paths, double tolerance,
                    const std::vector<Point>& crossings) const;
  Formed as_arcs(const std::vector<Path>& paths, double tolerance) const;

  const Plane& plane_;
  const OffsetOptions& options_;
  const Precision& precision_;
  Effort& effort_;
  PartResult result_;
};

}  // namespace occt_ph::detail
