// Internal. The boundary of what a base sweeps: its raw offset, trimmed.
#pragma once

#include <occt_ph/offset/raw_offset.h>
#include <occt_ph/ph/base.h>

#include <memory>

namespace occt_ph::detail {

/// Strands, with the pieces that they run along.
struct Contours {
  std::vector<Strands> loops;  ///< With the material on their left.
  double error = 0;
  std::vector<std::shared_ptr<const void>> storage;
};

/// Paths as the offset takes them.
struct Bases {
  std::vector<Path> paths;
  double error = 0;
  std::vector<Path>
      fitted_to;  ///< One for each path; empty where the path is exact, or is never fitted anew.
  BaseOptions options;
  /// If there are several, the paths of each face, which then shrinks on its own.
  std::vector<std::vector<std::size_t>> faces = {};
};

/// Each throws UnresolvedAt if it cannot verify a boundary. Points within `epsilon` are one; that costs at
/// most about 20 epsilon. The bases must outlive the results.
class Trimmer {
 public:
  Trimmer(const Bases& bases, const Style& style, double epsilon, Effort& effort)
      : bases_(bases), style_(style), epsilon_(epsilon), effort_(effort) {}

  /// The region of closed bases, grown by `distance`, or shrunk if that is negative.
  Contours region(double distance) const;

  /// The outline of both sides of the bases. Strands that are not to the right of travel, which may be
  /// `backwards`, have the owner kAround.
  Contours stroke(double radius, bool backwards = false) const;

  /// The outline of what the right side of the one base sweeps. `way_back` is its source, the other way.
  Contours band(double radius, bool backwards, const Path& way_back) const;

  /// What `outer` holds and `inner` does not, where they may run together, as at flat ends. Both must outlive
  /// the result.
  Contours between(const Contours& outer, const Contours& inner) const;

 private:
  Contours shrink_each_face(double distance) const;

  /// Paths whose right sides are to be offset, and what they add to the bases' error.
  struct Sides {
    std::shared_ptr<const std::vector<Path>> paths;
    double error = 0;
  };
  Sides sides(bool backwards, double radius, bool may_bare_folds) const;

  template <class AddPaths>
  Contours trim(std::initializer_list<Sides> sides, double radius, std::optional<int> least_winding,
                Interior* interior, bool backwards, AddPaths add_paths) const;

  const Bases& bases_;
  Style style_;
  double epsilon_;
  Effort& effort_;
};

}  // namespace occt_ph::detail
