#include <occt_ph/offset/part.h>

#include <occt_ph/geometry/emit.h>
#include <occt_ph/offset/tidy.h>
#include <occt_ph/offset/unite.h>
#include <occt_ph/ph/exact_offset.h>

namespace occt_ph::detail {
namespace {

std::size_t count_pieces(const std::vector<Path>& paths) {
  std::size_t count = 0;
  for (const Path& path : paths) count += path.pieces.size();
  return count;
}

Path exact_path(const Strands& strands, bool closed) {
  Path path{{}, closed};
  path.pieces.reserve(strands.size());
  for (std::size_t first = 0, last = 0; first < strands.size(); first = ++last) {
    while (last + 1 < strands.size() && continues(strands[last], strands[last + 1])) ++last;
    add_exact_offset(*strands[first].piece, strands[first].a.t, strands[last].b.t, strands[first].lift,
                     path.pieces);
  }
  return path;
}

Contours contours_of(const std::vector<Path>& paths) {
  Contours contours;
  for (const Path& path : paths) add_strands(path, 0, contours.loops.emplace_back());
  return contours;
}

/// The stretches of a stroke's outline that are to the right of its path, in the path's order.
std::vector<Strands> right_side(const Contours& stroke) {
  const auto is_around = [](const Strand& strand) { return strand.owner == kAround; };
  std::vector<Strands> sides;
  for (Strands loop : stroke.loops) {
    // A loop begins at its earliest strand, which may be in the middle of a stretch.
    const auto last_around = std::find_if(loop.rbegin(), loop.rend(), is_around);
    std::rotate(loop.begin(), last_around.base(), loop.end());
    for (auto first = loop.begin(); (first = std::find_if_not(first, loop.end(), is_around)) != loop.end();) {
      const auto last = std::find_if(first, loop.end(), is_around);
      sides.emplace_back(first, last);
      first = last;
    }
  }
  return sides;
}

/// Turns contours into wires and faces, and keeps account of the error.
class Builder {
 public:
  Builder(const Plane& plane, const Precision& precision, Effort& effort)
      : plane_(plane), precision_(precision), effort_(effort) {}

  void drop_slivers(Contours& contours) {
    const auto is_thin = [&](const Strands& loop) { return is_sliver(loop, precision_.shortest, effort_); };
    const auto end = std::remove_if(contours.loops.begin(), contours.loops.end(), is_thin);
    result_.slivers += contours.loops.end() - end;
    contours.loops.erase(end, contours.loops.end());
  }

  void add_wire(const Strands& strands, bool closed, double error) {
    result_.shape.wires.push_back(std::move(wires({exact_path(strands, closed)}, error).front()));
  }

  void add_loops(const Contours& contours, bool as_faces) {
    if (!as_faces) {
      for (const Strands& loop : contours.loops) add_wire(loop, true, contours.error);
      return;
    }
    for (const std::vector<std::size_t>& loops : nest_loops(contours.loops, effort_)) {
      std::vector<Path> paths;
      paths.reserve(loops.size());
      for (const std::size_t loop : loops) paths.push_back(exact_path(contours.loops[loop], true));
      result_.shape.faces.push_back({wires(std::move(paths), contours.error), plane_.normal});
    }
  }

  void add_band(const Contours& outer, const Contours& inner) {
    Contours band{outer.loops, std::max(outer.error, inner.error), {}};
    for (const Strands& loop : inner.loops) reverse(band.loops.emplace_back(loop));
    add_loops(band, true);
  }

  /// For contours that may run together in places, as at flat ends.
  void add_band_between_touching(const Contours& outer, const Contours& inner) {
    std::vector<Path> paths;
    double welding = 0;
    for (const Contours* contours : {&outer, &inner})
      for (const Strands& loop : contours->loops)
        welding = std::max(welding, weld(paths.emplace_back(exact_path(loop, true))));
    const United united = unite(paths, precision_.epsilon, 0, effort_);
    Contours band = contours_of(united.loops);
    band.error = std::max(outer.error, inner.error) + welding + united.error;
    drop_slivers(band);
    add_loops(band, true);
  }

  void add_open_sides(const Contours& stroke, bool backwards) {
    for (Strands& side : right_side(stroke)) {
      if (chord_length(side) < precision_.shortest) continue;
      if (backwards) reverse(side);
      add_wire(side, length(side.front().a.point - side.back().b.point) <= 4 * precision_.epsilon,
               stroke.error);
    }
  }

  PartResult finish() { return std::move(result_); }

 private:
  std::vector<Wire> wires(std::vector<Path> paths, double error) {
    double tidying = 0;
    for (Path& path : paths) {
      const double welding = weld(path);
      tidying = std::max(tidying, welding + absorb_short_edges(path, precision_.shortest,
                                                               precision_.budget - error - welding -
                                                                   0.02 * precision_.shortest));
    }
    Emitter emitter(plane_, precision_.shortest);
    std::vector<Wire> result = emitter.wires(paths);
    result_.error = std::max(result_.error, error + tidying + emitter.error());
    return result;
  }

  const Plane& plane_;
  const Precision& precision_;
  Effort& effort_;
  PartResult result_;
};

void add_levels(const Part& part, double distance, const OffsetOptions& options, const Trimmer& trimmer,
                Builder& builder) {
  const bool open = part.kind == PartKind::OpenPaths;
  const bool may_touch = options.join == Join::Bevel || (open && options.cap == Cap::Flat);
  Contours previous = options.fill && !open ? contours_of(part.source) : Contours();
  for (int level = 1; level <= options.count; ++level) {
    Contours contours = open ? trimmer.stroke(part.base, level * std::abs(distance))
                             : trimmer.region(part.base, level * distance);
    builder.drop_slivers(contours);
    if (!options.fill)
      builder.add_loops(contours, part.kind == PartKind::Faces);
    else if (may_touch)
      builder.add_band_between_touching(contours, previous);
    else if (open || distance > 0)
      builder.add_band(contours, previous);
    else
      builder.add_band(previous, contours);
    if (contours.loops.empty()) break;
    previous = std::move(contours);
  }
}

// Only the right side is ever offset: the left is the right of the reversed path.
void add_one_side(const Part& part, double distance, const OffsetOptions& options, const Trimmer& trimmer,
                  Builder& builder) {
  const bool leftwards = (*options.side == Side::Left) == (distance > 0);
  const std::vector<Path> base{leftwards ? reversed(part.base.front()) : part.base.front()};
  const Path way_back = leftwards ? part.source.front() : reversed(part.source.front());
  Contours previous;
  for (int level = 1; level <= options.count; ++level) {
    const double radius = level * std::abs(distance);
    if (options.fill) {
      Contours band = trimmer.band(base.front(), way_back, radius);
      builder.drop_slivers(band);
      if (level == 1)
        builder.add_loops(band, true);
      else
        builder.add_band_between_touching(band, previous);
      previous = std::move(band);
    } else {
      builder.add_open_sides(trimmer.stroke(base, radius), leftwards);
    }
  }
}

}  // namespace

PartResult offset_part(const Part& part, double distance, const OffsetOptions& options,
                       const Precision& precision) {
  Effort effort(count_pieces(part.base) * options.count);
  Builder builder(part.plane, precision, effort);
  const Trimmer trimmer({options.join, options.mitre_limit, options.cap.value_or(Cap::Round)},
                        precision.epsilon, effort);
  if (part.kind == PartKind::OpenPaths && options.side != Side::Both)
    add_one_side(part, distance, options, trimmer, builder);
  else
    add_levels(part, distance, options, trimmer, builder);
  return builder.finish();
}

PartResult emit_paths(const std::vector<Path>& paths, PartKind kind, const Plane& plane,
                      const Precision& precision) {
  Effort effort(count_pieces(paths));
  Builder builder(plane, precision, effort);
  const Contours contours = contours_of(paths);
  if (kind != PartKind::OpenPaths) builder.add_loops(contours, kind == PartKind::Faces);
  for (std::size_t i = 0; kind == PartKind::OpenPaths && i < paths.size(); ++i)
    builder.add_wire(contours.loops[i], false, 0);
  return builder.finish();
}

}  // namespace occt_ph::detail
