// Internal. The base of an offset: the source as pieces whose offsets are rational.
#pragma once

#include <occt_ph/ph/ph_method.h>
#include <occt_ph/planar/piece.h>

namespace occt_ph::detail {

struct Base {
  Path path;
  double error = 0;        ///< At least its Hausdorff distance from the source.
  std::size_t fitted = 0;  ///< How many of its pieces approximate the source, instead of being it.
};

struct BaseOptions {
  double tolerance = 0;
  double noise = 0;  ///< A piece this near to one with a rational offset is taken as that.
  PhMethod method = PhMethod::Fitted;
  bool ph_only = false;  ///< Parabolas, and quartics that are not PH, are fitted too.
  /// If not 0, the offset this far to the left folds just where the source's does. A fit cannot follow the
  /// source's centres of curvature, so those stretches stay as they are, marked as folded.
  double lift = 0;
};

/// Lines, arcs and pieces with rational offsets stay. The rest becomes a spline within the tolerance that has
/// only the source's corners.
Base make_base(const Path& source, const BaseOptions& options);

}  // namespace occt_ph::detail
