#pragma once

#include <stdexcept>
#include <string>

namespace occt_ph {

enum class ErrorCode {
  InvalidOption,    ///< An option is out of range, or contradicts another.
  InvalidGeometry,  ///< A curve is malformed, or holds a number that is not finite.
  NoEdges,
  NotPlanar,
  Gap,         ///< An outline does not close within the gap allowed.
  Branch,      ///< Loose edges fork, so they make no single path.
  Limit,       ///< The job is past a documented limit.
  Unresolved,  ///< No result could be verified within the tolerance.
  File,
  Cancelled,
  NoSolution,  ///< The data lie outside what a construction can take.
};

/// The code as the command line and Python spell it, such as "not-planar".
const char* name(ErrorCode code);

/// The one exception of the library. `what()` is a sentence for the user.
class Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& sentence) : std::runtime_error(sentence), code_(code) {}
  ErrorCode code() const { return code_; }

 private:
  ErrorCode code_;
};

}  // namespace occt_ph
