#include <occt_ph/offset/source_corners.h>

#include <occt_ph/offset/builder.h>
#include <occt_ph/offset/prepare.h>
#include <occt_ph/region/faces.h>
#include <occt_ph/region/tangles.h>
#include <occt_ph/region/unite.h>

namespace occt_ph::detail {

Meetings unite_source(Part& part, double epsilon, double working, Join join) {
  Effort effort(count_pieces(part.source));
  United united = with_position(part.plane, [&] {
    return unite(part.source, epsilon, 4 * std::max(epsilon, part.source_error), effort);
  });
  part.source = std::move(united.loops);
  part.base.fitted_to = std::move(united.hairy);
  part.touching = united.touching;
  part.source_error += united.error;
  if (join == Join::Sharp && part.source.size() > 1)
    part.base.faces = faces_of(contours_of(part.source).loops, effort);
  if (join == Join::Round) return {united.crossed, {}};
  std::vector<Point> tangles =
      settle_tangles(part.base.fitted_to.empty() ? part.source : part.base.fitted_to, 4 * epsilon, working);
  tangles.insert(tangles.end(), united.tangles.begin(), united.tangles.end());
  return {united.crossed, std::move(tangles)};
}

// A round join or cap needs only a place. All others, and the ends of one side, magnify a direction.
void note_unsure_corners(const std::vector<Vec3>& turned, const std::vector<Vec3>& tangles,
                         const OffsetOptions& options, bool has_strokes, std::vector<std::string>& notes) {
  const bool has_ends = has_strokes && options.open.value_or(Open::Offset) == Open::Offset &&
                        (side_of(options) != Side::Both || options.cap.value_or(Cap::Round) != Cap::Round);
  if (!turned.empty() && (options.join != Join::Round || has_ends))
    notes.push_back("A hook or an edge far smaller than the tolerance was left out at " +
                    positions_text(turned) +
                    ". Joins and ends there take their direction from the curve beyond it.");
  if (!tangles.empty())
    notes.push_back("Curves touch, or enclose next to nothing, at " + positions_text(tangles) +
                    ". The least move would give other corners there, so their joins are not sure.");
}

}  // namespace occt_ph::detail
