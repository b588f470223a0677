#include <occt_ph/offset/part.h>

#include <occt_ph/offset/builder.h>
#include <occt_ph/support/budget.h>

namespace occt_ph::detail {
namespace {

// Shrinking by a hair parts loops that touch.
Contours source_contours(const Part& part, const Precision& precision, Effort& effort, Builder& builder) {
  const double hair = part.touching ? share::kTouching * precision.shortest : 0;
  Contours contours = part.touching ? Trimmer(part.base, {}, precision.epsilon / 4, effort).region(-hair)
                                    : contours_of(part.source);
  contours.error += hair;
  if (is_region(part.kind)) builder.drop_slivers(contours);
  return contours;
}

void add_levels(const Part& part, double distance, const OffsetOptions& options, const Trimmer& trimmer,
                Contours previous, Builder& builder) {
  const bool open = part.kind == PartKind::Strokes;
  const bool may_touch =
      options.join == Join::Bevel || (open && (options.cap == Cap::Flat || options.end_distance));
  for (int level = 1; level <= options.count; ++level) {
    Contours contours = open ? trimmer.stroke(level * std::abs(distance)) : trimmer.region(level * distance);
    builder.drop_slivers(contours);
    const bool grows = open || distance > 0;
    const Contours &outer = grows ? contours : previous, &inner = grows ? previous : contours;
    if (!options.fill)
      builder.add_loops(contours, part.kind == PartKind::Faces);
    else if (may_touch)
      builder.add_pinched_loops(trimmer.between(outer, inner));
    else
      builder.add_band(outer, inner);
    if (contours.loops.empty()) break;
    previous = std::move(contours);
  }
}

// A fit can turn a little too far near its end, and its side then follows the circle around that end.
bool is_on_a_cap(Point p, const Bases& base, double radius, double epsilon) {
  const Path& path = base.paths.front();
  const auto is_past = [&](Point end, Point outwards) {
    return dot(p - end, outwards) > 2 * epsilon && length(p - end) < radius + base.error;
  };
  return !path.closed && (is_past(path.pieces.front().start(), -path.pieces.front().way(0)) ||
                          is_past(path.pieces.back().end(), path.pieces.back().way(1)));
}

// Only the right side is ever offset: the left is the right of the reversed path.
void add_one_side(const Part& part, double distance, const OffsetOptions& options, const Trimmer& trimmer,
                  double epsilon, Builder& builder) {
  const bool leftwards = (*options.side == Side::Left) == (distance > 0);
  const Path way_back = !options.fill ? Path()
                        : leftwards   ? part.source.front()
                                      : reversed(part.source.front());
  Contours previous;
  for (int level = 1; level <= options.count; ++level) {
    const double radius = level * std::abs(distance);
    if (options.fill) {
      Contours band = trimmer.band(radius, leftwards, way_back);
      builder.drop_slivers(band);
      builder.add_pinched_loops(level == 1 ? band : trimmer.between(band, previous));
      previous = std::move(band);
    } else {
      builder.add_open_sides(trimmer.stroke(radius, leftwards), leftwards, [&](Point p) {
        return part.fitted && !options.end_distance && is_on_a_cap(p, part.base, radius, epsilon);
      });
    }
  }
}

}  // namespace

PartResult offset_part(const Part& part, double distance, std::optional<Taper> taper,
                       const OffsetOptions& options, const Precision& precision) {
  Effort effort(std::max(count_pieces(part.base.paths), count_pieces(part.source)) * options.count);
  Builder builder(part.plane, options, precision, effort);
  const Trimmer trimmer(part.base,
                        {options.join, options.mitre_limit, options.cap.value_or(Cap::Round),
                         share::kFolds * precision.shortest, taper},
                        precision.epsilon, effort);
  if (distance == 0 || part.kind == PartKind::Kept)
    builder.add_as_they_are(source_contours(part, precision, effort, builder), part.kind);
  else if (part.kind == PartKind::Strokes && options.side != Side::Both)
    add_one_side(part, distance, options, trimmer, precision.epsilon, builder);
  else
    add_levels(
        part, distance, options, trimmer,
        options.fill && is_region(part.kind) ? source_contours(part, precision, effort, builder) : Contours(),
        builder);
  return builder.finish();
}

Shape emit_base(const Part& part, const Precision& precision) {
  Effort effort(count_pieces(part.base.paths));
  const OffsetOptions exact;
  Builder builder(part.plane, exact, precision, effort);
  builder.add_as_they_are(contours_of(part.base.paths), part.kind);
  return builder.finish().shape;
}

}  // namespace occt_ph::detail
