// Internal. The boundary of what a base sweeps: its raw offset, trimmed.
#pragma once

#include <occt_ph/offset/raw_offset.h>

#include <memory>

namespace occt_ph::detail {

/// Strands, with the pieces that they run along.
struct Contours {
  std::vector<Strands> loops;  ///< With the material on their left.
  double error = 0;
  std::vector<std::shared_ptr<const void>> storage;
};

/// Each takes a base that outlives the result, and throws UnresolvedAt if it cannot verify a boundary.
/// Points within `epsilon` are one; the error is at most about 20 epsilon.
class Trimmer {
 public:
  Trimmer(const Style& style, double epsilon, Effort& effort)
      : style_(style), epsilon_(epsilon), effort_(effort) {}

  /// A region grown by `distance`, or shrunk if that is negative.
  Contours region(const std::vector<Path>& loops, double distance) const;

  /// The outline of both sides of open paths. Strands that are not to their right have the role kAround.
  Contours stroke(const std::vector<Path>& paths, double radius) const;

  /// The outline of what the right side of an open path sweeps. `way_back` is its source, reversed.
  Contours band(const Path& path, const Path& way_back, double radius) const;

  /// What `outer` holds and `inner` does not, where they may run together, as at flat ends. Both must outlive
  /// the result.
  Contours between(const Contours& outer, const Contours& inner) const;

 private:
  template <class AddPaths>
  Contours trim(const std::vector<Path>& base, double radius, std::optional<int> least_winding,
                Interior* interior, AddPaths add_paths) const;

  Style style_;
  double epsilon_;
  Effort& effort_;
};

}  // namespace occt_ph::detail
