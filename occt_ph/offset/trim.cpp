#include <occt_ph/offset/trim.h>

#include <occt_ph/offset/cull.h>
#include <occt_ph/region/trace.h>

namespace occt_ph::detail {
namespace {

/// Where offsets just touch, a slightly larger radius makes them overlap clearly. Where a detail has just the
/// size of epsilon, another epsilon sees it one way only. Both are in units of the given epsilon.
struct Attempt {
  double epsilon, nudge;
};
constexpr std::array<Attempt, 7> kAttempts{
    {{1, 0}, {0.4, 0}, {0.5, 3}, {0.11, 7}, {2.3, 13}, {0.023, -5}, {4.1, -11}}};

constexpr double kUsualError = 20;  // in units of epsilon

Trace trace_by_winding(const Strands& strands, int least_winding, double epsilon, Effort& effort) {
  const WindingCounter counter(strands, effort);
  const WoundMaterial material(
      counter, [&](const Windings& windings) { return total_turns(windings) >= least_winding; });
  return trace_boundary(arrange(strands, epsilon, effort), material, epsilon, effort);
}

Trace trace_by_distance(const RawOffset& raw, const std::vector<Path>& base, Interior* interior,
                        double radius, double epsilon, Effort& effort) {
  const DistanceField field(base);
  const bool may_stray = interior != nullptr && (interior->was_needed() || !raw.tips().empty());
  const SweptMaterial material(field, radius, raw.tips(), may_stray ? interior : nullptr, effort);
  Arrangement arrangement =
      is_crowded(raw.strands())
          ? arrange(cull(raw.strands(), field, radius - 100 * epsilon, effort), epsilon, effort)
          : arrange(raw.strands(), epsilon, effort);
  return trace_boundary(std::move(arrangement), material, epsilon, effort);
}

std::shared_ptr<const std::vector<Path>> reversed_paths(const std::vector<Path>& paths) {
  auto result = std::make_shared<std::vector<Path>>();
  for (const Path& path : paths) result->push_back(reversed(path));
  return result;
}

}  // namespace

// Distance decides wherever the result holds the whole round offset. Bevels and flat ends cut into it, and
// there the windings of the raw offset decide, from `least_winding` up.
template <class AddPaths>
Contours Trimmer::trim(const std::vector<Path>& base, double radius, std::optional<int> least_winding,
                       Interior* interior, AddPaths add_paths) const {
  std::optional<Contours> touching;
  std::optional<Point> trouble;
  for (const Attempt attempt : kAttempts) {
    if (touching && attempt.nudge == 0) continue;
    const double epsilon = attempt.epsilon * epsilon_, nudge = attempt.nudge * epsilon_;
    const auto raw = std::make_shared<RawOffset>(radius + nudge, style_, least_winding.has_value(), epsilon);
    add_paths(*raw, trouble.has_value());
    Trace trace = least_winding ? trace_by_winding(raw->strands(), *least_winding, epsilon, effort_)
                                : trace_by_distance(*raw, base, interior, radius + nudge, epsilon, effort_);
    const double gain = style_.join == Join::Sharp ? style_.mitre_limit : 1;
    Contours contours{std::move(trace.loops), trace.error + gain * std::abs(nudge), {raw}};
    if (trace.broken)
      trouble = trace.broken;
    else if (!trace.touching)
      return contours;
    else if (!touching)
      touching = std::move(contours);
  }
  if (touching) return std::move(*touching);
  throw UnresolvedAt(*trouble);
}

// To shrink a region is to grow what is outside it, where the reversed loops wind 0 times instead of -1.
Contours Trimmer::region(const std::vector<Path>& loops, double distance) const {
  const bool shrinks = distance < 0;
  const int inside = shrinks ? 0 : 1;
  const std::optional<int> least_winding = style_.join == Join::Bevel ? std::optional(inside) : std::nullopt;
  const auto turned = shrinks ? reversed_paths(loops) : nullptr;
  const std::vector<Path>& base = shrinks ? *turned : loops;
  Interior interior(base, inside, effort_);
  std::shared_ptr<const std::vector<Path>> ways_back;
  Contours contours =
      trim(base, std::abs(distance), least_winding, &interior, [&](RawOffset& raw, bool was_broken) {
        for (const Path& loop : base) raw.add_loop(loop, interior);
        if (!was_broken || least_winding) return;
        // Where a horn or a crack is thinner than the tolerance, its fitted walls may have crossed and
        // swapped sides.
        if (!ways_back) ways_back = reversed_paths(base);
        for (const Path& way_back : *ways_back) raw.add_back_side(way_back);
        interior.prepare();
      });
  contours.storage.insert(contours.storage.end(), {turned, ways_back});
  for (std::size_t i = 0; shrinks && i < contours.loops.size(); ++i) reverse(contours.loops[i]);
  return contours;
}

Contours Trimmer::stroke(const std::vector<Path>& paths, double radius) const {
  const auto ways_back = reversed_paths(paths);
  const bool cuts_in = style_.join == Join::Bevel || style_.cap == Cap::Flat;
  Contours contours = trim(paths, radius, cuts_in ? std::optional(1) : std::nullopt, nullptr,
                           [&](RawOffset& raw, bool /*was_broken*/) {
                             for (std::size_t i = 0; i < paths.size(); ++i)
                               raw.add_stroke(paths[i], (*ways_back)[i]);
                           });
  contours.storage.push_back(ways_back);
  return contours;
}

Contours Trimmer::band(const Path& path, const Path& way_back, double radius) const {
  return trim({}, radius, 1, nullptr,
              [&](RawOffset& raw, bool /*was_broken*/) { raw.add_band(path, way_back); });
}

Contours Trimmer::between(const Contours& outer, const Contours& inner) const {
  Strands strands;
  for (const Contours* contours : {&outer, &inner})
    for (Strands loop : contours->loops) {
      if (contours == &inner) reverse(loop);
      seal(loop);
      for (Strand& strand : loop) strand.owner = 0;
      strands.insert(strands.end(), loop.begin(), loop.end());
    }
  const double given_error =
      std::max(outer.error + widest_joint(outer.loops), inner.error + widest_joint(inner.loops));
  std::optional<Contours> best;
  Point trouble;
  for (const Attempt attempt : kAttempts) {
    Trace trace = trace_by_winding(strands, 1, attempt.epsilon * epsilon_, effort_);
    if (trace.broken) {
      trouble = *trace.broken;
      continue;
    }
    if (!best || widest_joint(trace.loops) < widest_joint(best->loops))
      best = Contours{std::move(trace.loops), given_error + trace.error, {}};
    if (widest_joint(best->loops) <= kUsualError * epsilon_) break;
  }
  if (!best) throw UnresolvedAt(trouble);
  return std::move(*best);
}

}  // namespace occt_ph::detail
