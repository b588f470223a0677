#include <occt_ph/offset/prepare.h>

#include <occt_ph/ph/base.h>
#include <occt_ph/ph/ph_piece.h>
#include <occt_ph/planar/clusters.h>
#include <occt_ph/region/unite.h>

namespace occt_ph::detail {
namespace {

/// Cleaning and fitting may use this share of the tolerance. The rest is for slivers and coincidences.
constexpr double kBaseShare = 0.7;

/// Where the exact offset is only the target of another fit, most of the tolerance is left for that.
constexpr double kBaseShareBeforeForm = 0.03;

PartKind kind_of(const Path& path) {
  if (!path.closed) return PartKind::OpenPaths;
  return path.face >= 0 ? PartKind::Faces : PartKind::Loops;
}

/// The drawing's paths of one kind: each open one alone, and closed ones with those that they may overlap.
std::vector<Part> family_of(Drawing& drawing, PartKind kind, double working, Watch& watch) {
  std::vector<Path*> paths;
  for (Path& path : drawing.paths)
    if (!path.pieces.empty() && kind_of(path) == kind) paths.push_back(&path);
  std::vector<Box> boxes(paths.size());
  watch.for_each(paths.size(), paths.size(), 0, [&](std::size_t i) { boxes[i] = box_of(*paths[i]); });
  std::vector<std::vector<std::size_t>> groups;
  if (kind != PartKind::OpenPaths) groups = clusters(boxes, working);
  for (std::size_t i = 0; kind == PartKind::OpenPaths && i < paths.size(); ++i) groups.push_back({i});
  std::vector<Part> parts;
  parts.reserve(groups.size());
  for (const std::vector<std::size_t>& group : groups) {
    Part& part = parts.emplace_back(Part{kind, drawing.plane, {}, {}});
    for (const std::size_t index : group) {
      part.source.push_back(std::move(*paths[index]));
      part.box.add(boxes[index]);
    }
  }
  return parts;
}

/// An open path that ends on another is most often a part of an outline whose edges overlap or fork.
std::optional<Point> find_end_on_edge(const std::vector<Path>& paths, double gap) {
  std::vector<std::pair<Point, const Path*>> ends;
  for (const Path& path : paths)
    if (!path.closed)
      ends.insert(ends.end(), {{path.pieces.front().start(), &path}, {path.pieces.back().end(), &path}});
  std::vector<Box> boxes;
  boxes.reserve(ends.size());
  for (const auto& [end, path] : ends) boxes.push_back(Box::around(end, gap));
  const BoxTree tree(boxes);
  Effort effort(count_pieces(paths));
  std::optional<Point> found;
  for (auto path = paths.begin(); path != paths.end() && !ends.empty() && !found; ++path)
    for (const Piece& piece : path->pieces)
      tree.search(piece.box(), [&](int i) {
        const Point end = ends[i].first;
        effort.spend();
        if (!found && ends[i].second != &*path && length(nearest_point(piece, end) - end) <= gap) found = end;
      });
  return found;
}

void note_ends_on_edges(const Drawings& drawings, double gap, std::vector<std::string>& notes) {
  for (const Drawing& drawing : drawings.planes)
    if (const std::optional<Point> end = find_end_on_edge(drawing.paths, gap))
      return notes.push_back(
          "An open path ends on another edge at " + position_text(drawing.plane.lift(*end)) +
          ", and is offset to one side. If it belongs to an outline, trim the edges where they meet.");
}

/// Leaves in the base the paths with their hairs, where they have any.
void unite_source(Part& part, double epsilon, Watch& watch) {
  Effort effort(count_pieces(part.source), &watch);
  United united = with_position(part.plane, [&] {
    return unite(part.source, epsilon, 4 * std::max(epsilon, part.source_error), effort);
  });
  part.source = std::move(united.loops);
  part.base.fitted_to = std::move(united.hairy);
  part.touching = united.touching;
  part.source_error += united.error;
}

}  // namespace

Prepared prepare(const Shape& source, const Extent& extent, double working, const OffsetOptions& options,
                 Watch& watch) {
  Drawings drawings = make_drawings(
      source, extent,
      {options.tolerance, working, options.gap, options.normal, options.side || options.cap, {0, is_ph_like}},
      watch);
  Prepared prepared{working, {}, 0, 0, 0, std::move(drawings.mending)};
  if (!options.side && !options.cap)
    note_ends_on_edges(drawings, options.gap.value_or(default_gap(extent)), prepared.mending.notes);
  for (Drawing& drawing : drawings.planes) {
    prepared.pieces += count_pieces(drawing.paths);
    for (const PartKind kind : {PartKind::Faces, PartKind::Loops, PartKind::OpenPaths})
      prepared.families.push_back(family_of(drawing, kind, working, watch));
  }
  std::vector<Part*> parts;
  for (std::vector<Part>& family : prepared.families)
    for (Part& part : family) parts.push_back(&part);
  watch.for_each(parts.size(), prepared.pieces, 0.2, [&](std::size_t i) {
    parts[i]->source_error = drawings.error;
    if (parts[i]->kind != PartKind::OpenPaths)
      unite_source(*parts[i], coincidence_epsilon(working, extent.size), watch);
    Bases& bases = parts[i]->base;
    bases.paths.resize(parts[i]->source.size());
    bases.fitted_to.resize(bases.paths.size());
    bases.options = {options.form != Form::Exact
                         ? kBaseShareBeforeForm * working
                         : std::clamp(kBaseShare * options.tolerance - parts[i]->source_error, working / 10,
                                      kBaseShare * working),
                     std::min(extent.noise(), working / 100), options.method};
  });

  std::vector<std::pair<Part*, std::size_t>> paths;
  for (Part* part : parts)
    for (std::size_t i = 0; i < part->source.size(); ++i) paths.emplace_back(part, i);
  std::vector<Base> bases(paths.size());
  const bool may_bare_folds = options.join == Join::Bevel || options.cap == Cap::Flat || options.fill;
  watch.for_each(paths.size(), prepared.pieces, 0.4, [&](std::size_t i) {
    const auto [part, index] = paths[i];
    Path& hairy = part->base.fitted_to[index];
    const Path& given = hairy.pieces.empty() ? part->source[index] : hairy;
    bases[i] = make_base(given, part->base.options);
    hairy = bases[i].fitted > 0 && may_bare_folds ? given : Path();
  });
  for (std::size_t i = 0; i < paths.size(); ++i) {
    Part& part = *paths[i].first;
    part.base.paths[paths[i].second] = std::move(bases[i].path);
    part.base.error = std::max(part.base.error, bases[i].error);
    part.fitted = part.fitted || bases[i].fitted > 0;
    prepared.open_paths += part.kind == PartKind::OpenPaths ? 1 : 0;
  }

  for (std::vector<Part>& family : prepared.families) {
    const auto end =
        std::remove_if(family.begin(), family.end(), [](const Part& part) { return part.source.empty(); });
    prepared.empty_outlines += family.end() - end;
    family.erase(end, family.end());
  }
  auto& families = prepared.families;
  families.erase(std::remove_if(families.begin(), families.end(),
                                [](const std::vector<Part>& family) { return family.empty(); }),
                 families.end());
  if (families.empty())
    throw Error(ErrorCode::InvalidGeometry, "The shape's closed outlines enclose no area.");
  return prepared;
}

}  // namespace occt_ph::detail
