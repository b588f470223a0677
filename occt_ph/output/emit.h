// Internal. The last step of every operation on plane shapes: from paths back to edges in space.
#pragma once

#include <occt_ph/nurbs/plane.h>
#include <occt_ph/planar/quadrature.h>
#include <occt_ph/support/budget.h>

namespace occt_ph::detail {

/// One piece as one edge.
Edge edge_of(const Piece& piece, const Plane& plane);

/// Makes the curves for a smooth run of Bezier pieces, and raises `error` to how far they are from it.
using RunMaker =
    std::function<std::vector<Nurbs>(std::vector<Piece> run, const Plane&, const EdgeLimits&, double& error)>;

/// Makes one edge of each straight run, each circular run, and each smooth run from one source edge.
class Emitter {
 public:
  /// Smooth runs are not parted into edges under `shortest`. No curve moves by more than its share of that.
  Emitter(const Plane& plane, double shortest)
      : plane_(plane), shortest_(shortest), slack_(std::min(kVertexSlack, share::kJoints / 2 * shortest)) {}

  /// In place of joining them exactly.
  void make_runs_with(RunMaker maker) { maker_ = std::move(maker); }

  /// The wires of one face, or a wire on its own.
  std::vector<Wire> wires(const std::vector<Path>& paths);

  /// The furthest that any curve has moved.
  double error() const { return error_; }

 private:
  /// Ends of edges that are this close share a vertex of OCCT's least tolerance.
  static constexpr double kVertexSlack = 4e-8;

  Wire wire(const Path& path);
  void add_edges(std::vector<Piece> run, Wire& wire);
  void add_line_or_arc(const Piece* first, const Piece* last, Wire& wire);

  Plane plane_;
  double shortest_, slack_;
  EdgeLimits limits_;
  RunMaker maker_;
  std::vector<EdgeLineage> lineages_;  // of the wire that is being made
  double error_ = 0;
};

}  // namespace occt_ph::detail
