// Internal. Reading loose edges as walks, past the overlaps, duplicates and litter of a drawing.
#pragma once

#include <occt_ph/input/chain.h>
#include <occt_ph/input/links.h>

#include <memory>

namespace occt_ph::detail {

struct Web {
  std::shared_ptr<const std::vector<Edge>> edges;  ///< The loose links point into these.
  std::vector<Link> links;
  Walks found;
};

/// Edges that retrace `known` ones are left out. Where the plain reading has open ends, bolder ones are
/// tried, and count if they close everything.
Web read_web(const std::vector<Edge>& loose, const std::vector<Link>& open_wires,
             const std::vector<Link>& known, const ChainOptions& options, Report& report);

}  // namespace occt_ph::detail
