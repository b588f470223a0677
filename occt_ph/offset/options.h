#pragma once

#include <occt_ph/geometry/shape.h>
#include <occt_ph/ph/ph_method.h>
#include <occt_ph/spline/arc_limits.h>

#include <functional>
#include <optional>

namespace occt_ph {

/// What fills the wedge that opens outside a corner.
enum class Join { Round, Sharp, Bevel };

/// Of an open path, seen from the side that its plane's normal points to.
enum class Side { Left, Right, Both };

/// How the two sides of an open path meet at its ends.
enum class Cap { Round, Flat, Square };

/// What becomes of the source's open paths.
enum class Open { Offset, Keep, Drop };

/// What the free-form parts of the result are made of.
enum class Form {
  Exact,    ///< The rational offset of the base.
  Compact,  ///< Polynomial C2 B-splines with few knots.
  Arcs,     ///< Tangent lines and arcs.
};

/// Set members by name: later releases add more at the end.
struct OffsetOptions {
  double tolerance = 1e-3;
  Join join = Join::Round;

  /// A sharp join is cut off square at this many times the distance from its corner. At least 1.
  double mitre_limit = 4;

  /// Left by default, or both if there is a cap. Setting either says that open paths are meant, so loose
  /// edges that nearly close are not reported as an outline with a gap.
  std::optional<Side> side;
  std::optional<Cap> cap;  ///< Round by default.

  /// Return the band between the source and its offset, as faces; with a count, each band between two
  /// offsets.
  bool fill = false;

  /// Offsets at 1, 2, .. count times the distance.
  int count = 1;

  /// Ends this close are joined. By default 0.01 mm, or a thousandth of the shape's size if that is less.
  std::optional<double> gap;

  /// The side from which the plane is seen. By default a face's own normal; for wires +Z, failing that -Y,
  /// then +X.
  Vec3 normal;

  /// Also return the base: the curves from which the result is at exactly the distance.
  bool keep_base = false;

  Form form = Form::Exact;
  std::optional<int> degree;  ///< Of Form::Compact, from 3 to 9. By default 5.

  // For Form::Arcs; see ConvertOptions.
  double max_radius = kDefaultMaxRadius;
  double min_length = kDefaultMinLength;

  PhMethod method = PhMethod::Fitted;  ///< How the base follows the source.

  /// For large jobs; 0 means one for each core. The result does not depend on it.
  int threads = 0;

  /// Called now and then on the caller's thread, with the share that is done. Returning false cancels the
  /// job.
  std::function<bool(double)> progress;

  /// By default they are offset. Setting it makes an outline with a wide gap an open path, with a note.
  std::optional<Open> open;
  /// Take every curve as a line to be thickened, closed ones too. The side is then both by default.
  bool stroke = false;

  /// The distance then goes linearly with length along each open path, to this at its end. The two may not
  /// have opposite signs, and the source may have no closed outline.
  std::optional<double> end_distance;
};

}  // namespace occt_ph
