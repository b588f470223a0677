// Other libraries' offsets, each in a program of its own that times only its offset call.
#pragma once

#include <occt_ph/geometry/shape.h>

#include <string>

namespace bench {

struct Job {
  occt_ph::Shape source;  ///< Faces in XY, with their outlines counter-clockwise and their holes clockwise.
  double distance;
};

struct Lap {
  double seconds, area;
};

/// The least time of `runs` for each job, whose edges must be lines and arcs. Empty if the command fails.
std::vector<Lap> run_peer(const std::string& command, const std::vector<Job>& jobs, double tolerance,
                          int runs);

}  // namespace bench
