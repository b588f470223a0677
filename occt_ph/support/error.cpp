#include <occt_ph/geometry/error.h>

namespace occt_ph {

const char* name(ErrorCode code) {
  switch (code) {
    case ErrorCode::InvalidOption:
      return "invalid-option";
    case ErrorCode::InvalidGeometry:
      return "invalid-geometry";
    case ErrorCode::NoEdges:
      return "no-edges";
    case ErrorCode::NotPlanar:
      return "not-planar";
    case ErrorCode::Gap:
      return "gap";
    case ErrorCode::Branch:
      return "branch";
    case ErrorCode::Limit:
      return "limit";
    case ErrorCode::Unresolved:
      return "unresolved";
    case ErrorCode::File:
      return "file";
    case ErrorCode::Cancelled:
      return "cancelled";
    case ErrorCode::NoSolution:
      return "no-solution";
  }
  return "unknown";
}

}  // namespace occt_ph
