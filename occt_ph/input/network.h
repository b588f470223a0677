// Internal. Links as a graph: which ends are one vertex, and which links make loops, cells and paths.
#pragma once

#include <occt_ph/input/links.h>

#include <optional>
#include <vector>

namespace occt_ph::detail {

struct Step {
  int link;
  bool backwards;
};

struct Walk {
  std::vector<Step> steps;
  bool closed = false;
  int block = -1;                             ///< Walks that bound cells together have the same.
  std::optional<Vec3> first_fork, last_fork;  ///< Where it ends on other walks.
};

Vec3 entry_point(const Links& links, Step step);
Vec3 exit_point(const Links& links, Step step);
double walk_length(const Links& links, const Walk& walk);

class Network {
 public:
  struct Joining {
    double gap;         ///< Two free ends this close are joined, the closest first.
    double same_place;  ///< Any ends this close are.
    bool forks = true;  ///< Within the gap, more ends may join two that have met.
  };

  /// The links must outlive this.
  Network(const Links& links, const Joining& joining);

  /// Whether all that hangs together with this link is loops that share no side.
  bool is_tidy(int link) const { return tidy_[link]; }

  enum class Reading {
    Cells,    ///< A walk ends at a fork, unless the other branches there are on no cycle with it.
    Strokes,  ///< A walk ends at any fork, except between tidy loops.
    Circuits  ///< A walk on a cycle goes on through forks.
  };

  /// Each link is in one.
  std::vector<Walk> walks(Reading reading) const;

 private:
  const Links& links_;
  std::vector<int> vertex_;  // of each end
  std::vector<int> block_;   // of each link
  std::vector<bool> tidy_;
};

}  // namespace occt_ph::detail
