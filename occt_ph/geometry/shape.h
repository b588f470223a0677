// The values that go into an operation and come out of it. Lengths are mm and angles radians.
#pragma once

#include <cstddef>
#include <variant>
#include <vector>

namespace occt_ph {

struct Vec3 {
  double x = 0, y = 0, z = 0;
};

struct Line {
  Vec3 start, end;
};

/// From `start`, counter-clockwise about `axis` through `angle`, which is in (0, 2 pi].
struct Arc {
  Vec3 center, axis, start;
  double angle = 0;
};

/// A B-spline in OCCT's layout. A Bezier curve is the case of one span.
struct Nurbs {
  int degree = 0;
  std::vector<Vec3> poles;
  std::vector<double> weights;  ///< Positive, one for each pole; or none, for a polynomial curve.
  std::vector<double> knots;    ///< Strictly increasing.
  std::vector<int> multiplicities;
  bool periodic = false;
};

using Edge = std::variant<Line, Arc, Nurbs>;

enum class Role {
  Side,  ///< It follows its origin, or the offset of that.
  Join,  ///< It rounds, mitres, bevels or smooths a corner.
  Cap,   ///< It closes the end of a path.
};

/// What in the source an edge or a vertex of a result comes from. The source's edges count from 0: those of
/// its faces, then those of its wires, and then the loose ones.
struct Origin {
  enum class Kind {
    Edge,   ///< The source edge `index`. A vertex or a join then lies inside it, as where two edges cross.
    Start,  ///< The vertex at the start of that edge.
    End,    ///< The vertex at its end.
    Point,  ///< The point `index`, where the source is points.
  };
  Kind kind = Kind::Edge;
  std::size_t index = 0;
  Role role = Role::Side;
};

/// In a result, each edge starts where the last one ended. Input may come in any order and direction.
struct Wire {
  std::vector<Edge> edges;
  bool closed = false;
  /// In a result, one for each edge, and one for each edge's start and an open wire's end. Input needs none.
  std::vector<Origin> edge_origins = {}, vertex_origins = {};
};

/// In a result, the first wire is the outline, counter-clockwise about `normal`, and the holes run clockwise.
/// Input may come in any order and direction, and may leave `normal` zero.
struct Face {
  std::vector<Wire> wires;
  Vec3 normal;
};

struct Shape {
  std::vector<Face> faces;
  std::vector<Wire> wires;
  std::vector<Edge> edges;  ///< Loose edges. Results have none.
  double uncertainty = 0;   ///< How far input edges may be from the curves that they stand for.
};

/// The Bezier curve on [0, 1] with these poles, and these weights if it is rational.
Nurbs bezier(std::vector<Vec3> poles, std::vector<double> weights = {});

/// The point at `parameter`. Throws Error if the curve is malformed, as the functions below do.
Vec3 point_at(const Nurbs& curve, double parameter);

/// The part from `first` to `last`, exactly and with the same parameters. It may cross a periodic seam.
Nurbs trimmed(const Nurbs& curve, double first, double last);

Edge reversed(const Edge& edge);
Vec3 start_point(const Edge& edge);
Vec3 end_point(const Edge& edge);

}  // namespace occt_ph
