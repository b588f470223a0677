// Internal. The offset of one group of paths that affects no other: levels, bands, and edges.
#pragma once

#include <occt_ph/nurbs/plane.h>
#include <occt_ph/offset/trim.h>

namespace occt_ph::detail {

/// Strokes are paths that are offset as lines. Kept paths are not offset.
enum class PartKind { Faces, Loops, Strokes, Kept };

inline bool is_region(PartKind kind) { return kind == PartKind::Faces || kind == PartKind::Loops; }

struct Part {
  PartKind kind;
  Plane plane;
  std::vector<Path> source;  ///< Of a region, united. Without pieces, unless `prepare` was told to keep them.
  Bases base;                ///< One for each source path.
  bool touching = false;     ///< Two source loops share a point.
  bool fitted = false;       ///< The base is not the source itself.
  double source_error = 0;
  Box box = {};
};

struct Precision {
  double epsilon;         ///< Points this close are one.
  double shortest;        ///< Shorter edges and thinner loops are slivers.
  double form_tolerance;  ///< For turning the exact offset into another form.
  double budget;          ///< What is left of the tolerance.
};

struct PartResult {
  Shape shape;
  double error = 0;
  std::size_t slivers = 0;
  bool has_folds = false;
  std::optional<Vec3> crossing = {};  ///< Where the change of form has made an outline cross itself.
};

/// Strokes that are offset to one side must come one at a time. `options.side` must be set.
PartResult offset_part(const Part& part, double distance, std::optional<Taper> taper,
                       const OffsetOptions& options, const Precision& precision);

/// The base as it is: as faces if it comes from faces.
Shape emit_base(const Part& part, const Precision& precision);

}  // namespace occt_ph::detail
