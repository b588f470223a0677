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

/// Lines, arcs and pieces within `noise` of one with a rational offset stay; with `ph_only`, parabolas and
/// quartics that are not PH do not. The rest becomes a spline within `tolerance` that has only the source's
/// corners.
Base make_base(const Path& source, double tolerance, double noise, PhMethod method, bool ph_only = false);

}  // namespace occt_ph::detail
