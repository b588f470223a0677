#pragma once

#include <occt_ph/geometry/shape.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace occt_ph {

enum class ErrorCode {
  InvalidOption,    ///< An option is out of range, or contradicts another.
  InvalidGeometry,  ///< A curve is malformed, or holds a number that is not finite.
  NoEdges,
  NotPlanar,
  Gap,         ///< An outline does not close within the gap allowed.
  Branch,      ///< Unused: forks are no error.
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
  Error(ErrorCode code, const std::string& sentence, std::vector<Vec3> places)
      : std::runtime_error(sentence),
        code_(code),
        places_(std::make_shared<std::vector<Vec3>>(std::move(places))) {}
  ErrorCode code() const { return code_; }
  /// For ErrorCode::Gap, the two ends of each gap. Otherwise none.
  std::vector<Vec3> places() const { return places_ ? *places_ : std::vector<Vec3>(); }

 private:
  ErrorCode code_;
  std::shared_ptr<const std::vector<Vec3>> places_;
};

}  // namespace occt_ph
