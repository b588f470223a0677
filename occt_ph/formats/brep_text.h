// Internal. OCCT's BREP text, by which shapes cross to and from a program that has an OCCT of its own.
#pragma once

#include <occt_ph/geometry/shape.h>

#include <functional>
#include <string>
#include <string_view>

namespace occt_ph::detail {

/// A compound of the faces and wires, with edges and vertices in their order. Edges that meet share a vertex.
std::string brep_text(const Shape& shape);

/// What only the other program's OCCT can tell.
struct BrepHost {
  /// For each face, in the order of the text. It throws if the face is not planar.
  std::function<Vec3(std::size_t face)> normal;
  /// The text of an edge that has no curve in space, with one.
  std::function<std::string(std::size_t edge)> with_curve;
};

/// An edge among those of its shape, as OCCT's explorer counts them from 0.
struct BrepEdge {
  std::size_t shape, index;
  bool reversed;
};

struct BrepContents {
  Shape shape;
  std::vector<BrepEdge> of_faces, of_wires, loose;
  std::size_t texts = 0;
};

/// Gathers the faces, wires and edges of several texts.
class BrepReader {
 public:
  /// OCCT's offset curves are followed closely enough for a job of this tolerance.
  explicit BrepReader(double tolerance) : tolerance_(tolerance) {}

  /// Throws Error if the text is malformed, or holds a solid or a folded shell.
  void add(std::string_view text, const BrepHost& host);

  const Shape& shape() const { return contents_.shape; }
  /// In the order in which origins count them.
  std::vector<BrepEdge> edges() const;

 private:
  double tolerance_;
  BrepContents contents_;
};

}  // namespace occt_ph::detail
