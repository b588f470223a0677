// Internal. The spans of each kind of spline through points of the plane.
#pragma once

#include <occt_ph/convert/interpolate.h>
#include <occt_ph/spline/biarc.h>

namespace occt_ph::detail {

struct SplineData : Polygon2 {
  std::vector<double> curvatures;    ///< One for each point; NaN where it is free.
  std::vector<std::size_t> numbers;  ///< By which the user knows the points.

  [[noreturn]] void refuse(std::size_t point, const std::string& reason) const;
};

/// Each point with its tangent, by the rule of the options.
std::vector<Node> nodes_of(const SplineData& data, const InterpolateOptions& options);

/// Throws through `refuse`, saying that no such curve leaves this point.
[[noreturn]] void refuse_span(const SplineData& data, std::size_t span, const std::string& curve);

// Each adds its pieces. Those that are to be one edge have the same `edge`.
void add_ph_hermite(const SplineData& data, SplineKind kind, const InterpolateOptions& options,
                    std::vector<Piece>& out);
void add_single_arcs(const SplineData& data, std::vector<Piece>& out);
void add_biarcs(const SplineData& data, const InterpolateOptions& options, std::vector<Piece>& out);
void add_arc_spirals(const SplineData& data, SplineKind kind, const InterpolateOptions& options,
                     std::vector<Piece>& out);
void add_g2_spans(const SplineData& data, SplineKind kind, const InterpolateOptions& options,
                  std::vector<Piece>& out);

}  // namespace occt_ph::detail
