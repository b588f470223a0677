// Internal. The first step of every operation on plane shapes: from a bag of edges to paths in their planes.
#pragma once

#include <occt_ph/input/chain.h>
#include <occt_ph/input/hooks.h>
#include <occt_ph/nurbs/plane.h>
#include <occt_ph/support/precision.h>
#include <occt_ph/support/watch.h>

#include <optional>
#include <string>

namespace occt_ph::detail {

/// The paths that share a plane, in the order of the input.
struct Drawing {
  Plane plane;
  std::vector<Path> paths;
};

/// Also checks the shape: throws Error if it has no edges, a malformed one, or too many.
Extent measure(const Shape& shape, int threads = 1);

/// The gap that is closed where the user names none.
double default_gap(const Extent& extent);

struct DrawingOptions {
  double tolerance = 0;  ///< Of the whole job. Projecting into the plane has a share of it.
  double working = 0;    ///< At most the tolerance. Cleaning has a share of it.
  std::optional<double> gap;
  Vec3 up;  ///< The side from which wires are seen; zero for the default.
  OnWideGap on_wide_gap = OnWideGap::Ignore;
  bool strokes = false;  ///< As for chains.
  HookRule hooks = {};   ///< Its reach comes on top of what cleaning may use.
};

struct Drawings {
  std::vector<Drawing> planes;
  double error = 0;          ///< The furthest that the paths are from the source, with its wide gaps closed.
  Report mending;            ///< Its notes and its widest gap.
  std::vector<Vec3> turned;  ///< Ends whose direction has gone with a tiny edge or a hook.
};

Drawings make_drawings(const Shape& shape, const Extent& extent, const DrawingOptions& options, Watch& watch);

}  // namespace occt_ph::detail
