// An offset against its definition, by distances to the source alone.
#include <algorithm>
#include <sstream>

#include "random_cases.h"

namespace testing {

using namespace occt_ph;

namespace {

constexpr double kOracleError = 1e-10;
constexpr std::size_t kProbes = 150;

std::string fault(const char* what, Xy where, double amount) {
  std::ostringstream text;
  text.precision(10);
  text << what << " at " << where << ": " << amount;
  return text.str();
}

std::string check_edges(const Shape& shape, double tolerance) {
  for (const Wire* wire : wires_of(shape))
    for (std::size_t i = 0; i < wire->edges.size(); ++i) {
      const Edge& edge = wire->edges[i];
      const std::vector<Span> spans = spans_of(edge);
      const Xy end = spans.back()(1), next = spans_of(wire->edges[(i + 1) % wire->edges.size()]).front()(0);
      if ((wire->closed || i + 1 < wire->edges.size()) && norm2(next - end) > 1e-7)
        return fault("gap", end, norm2(next - end));
      if (norm2(end - spans.front()(0)) < tolerance / 4 && length_of(edge) < tolerance / 4)
        return fault("sliver edge", end, length_of(edge));
      const auto* curve = std::get_if<Nurbs>(&edge);
      for (std::size_t k = 1; curve != nullptr && k + 1 < curve->knots.size(); ++k)
        if (curve->multiplicities[k] >= curve->degree) return fault("C0 edge", end, curve->knots[k]);
    }
  for (const Face& each : shape.faces)
    for (std::size_t i = 0; i < each.wires.size(); ++i)
      if (const double area = area_of(each.wires[i]); (area > 0) != (i == 0))
        return fault("wire runs the wrong way", spans_of(each.wires[i].edges[0])[0](0), area);
  return "";
}

class Inspector {
 public:
  Inspector(const Case& job, const Shape& boundary, const OffsetResult& result)
      : job_(job),
        source_(job.source),
        boundary_(boundary),
        result_(result.shape),
        bound_(result.report.error_bound + kOracleError),
        radius_(std::abs(job.distance)) {}

  std::string check_distances() const {
    const bool reaches_out = job_.options.join == Join::Sharp || job_.options.cap == Cap::Square;
    for (std::size_t i = 0; i < result_.chords().size(); i += 1 + result_.chords().size() / (2 * kProbes)) {
      const Xy p = result_.at(result_.chords()[i], i % 3 == 0 ? 0 : 0.41);
      const double excess = boundary_.distance(p) - radius_;
      if (excess > (reaches_out ? radius_ * job_.options.mitre_limit : bound_) && !is_near_hair(p))
        return fault("too far", p, excess);
      if (excess < -bound_ && !cuts_in()) return fault("too near", p, excess);
      if (!job_.open && (boundary_.winding(p) != 0) != (job_.distance < 0) && excess > -radius_ / 2)
        return fault("wrong side", p, excess);
    }
    return "";
  }

  // A point of the true offset that has free room behind it must be on the result.
  std::string check_completeness() const {
    if (job_.options.join != Join::Round || job_.options.cap.value_or(Cap::Round) != Cap::Round) return "";
    const double beyond = radius_ + 4 * job_.options.tolerance;
    for (std::size_t i = 0; i < boundary_.chords().size(); i += 1 + boundary_.chords().size() / kProbes) {
      const Outline::Chord& chord = boundary_.chords()[i];
      const Xy foot = boundary_.at(chord, 0.5),
               along = boundary_.at(chord, 0.5001) - boundary_.at(chord, 0.4999);
      if (norm2(along) < 1e-6) continue;
      for (const double side : {1.0, -1.0}) {
        const Xy normal = along * Xy(0, side / norm2(along)), p = foot + normal * radius_;
        if (is_one_sided() && ((side > 0) == (job_.options.side == Side::Left)) != (job_.distance > 0))
          continue;
        if (!on_offset_side(p) || boundary_.distance(foot + normal * beyond) < beyond - 1e-9) continue;
        const double miss = result_.distance(p);
        // One side ends where it meets the other, and that place slides along it further than either moves.
        if (miss > (is_one_sided() ? 30 : 1.01) * job_.options.tolerance && !is_near_hair(p) &&
            !(is_one_sided() && (is_retraced(foot) || is_in_hook(foot, along))))
          return fault("part missing", p, miss);
      }
    }
    return "";
  }

  std::string check_membership() const {
    Random random(1);
    const double margin = 3 * job_.options.tolerance;
    for (std::size_t i = 0; i < kProbes && !is_one_sided(); ++i) {
      const Xy p = boundary_.chords()[random.integer(0, static_cast<int>(boundary_.chords().size()) - 1)].a +
                   random.point(2 * radius_);
      const int winding = result_.winding(p);
      const double distance = boundary_.distance(p);
      const bool swept = (winding == 1) == (job_.open || job_.distance > 0);
      if (distance < margin || result_.distance(p) < margin) continue;
      if (winding != 0 && winding != 1) return fault("loops overlap", p, winding);
      const bool surely_swept =
          !on_offset_side(p) || (distance < radius_ - margin && !(cuts_in() && is_near_corner(p, distance)));
      const bool surely_free = on_offset_side(p) && distance > radius_ + margin &&
                               job_.options.join != Join::Sharp && job_.options.cap != Cap::Square;
      if (swept ? surely_free && !is_near_hair(p) : surely_swept)
        return fault(swept ? "wrongly swept" : "not swept", p, distance);
    }
    return "";
  }

 private:
  bool cuts_in() const { return job_.options.join == Join::Bevel || job_.options.cap == Cap::Flat; }
  bool is_one_sided() const { return job_.open && job_.options.side != Side::Both; }
  bool on_offset_side(Xy p) const { return job_.open || (source_.winding(p) != 0) == (job_.distance < 0); }

  bool is_near_corner(Xy p, double distance) const {
    const double reach = distance + 1e-6;
    const auto is_near = [&](const Outline::Chord& c) {
      // A turn tighter than the tolerance may count as a corner.
      if (c.sag > 0.01 * norm2(c.b - c.a) && norm2(c.b - c.a) < job_.options.tolerance / 20)
        return norm2(c.a - p) <= reach + job_.options.tolerance;
      return norm2(c.a - p) <= reach && (c.from == 0 || c.to - c.from < 1e-3);
    };
    return std::any_of(boundary_.corners().begin(), boundary_.corners().end(),
                       [&](Xy c) { return norm2(c - p) <= reach; }) ||
           std::any_of(boundary_.chords().begin(), boundary_.chords().end(), is_near);
  }

  // The offset goes around a horn or a crack thinner than the tolerance, which the united outline may lack.
  // Across such a hair the source winds as often on one side as on the other.
  bool is_near_hair(Xy p) const {
    if (job_.open || !job_.overlapping) return false;
    const double width = job_.options.tolerance;
    return std::any_of(source_.chords().begin(), source_.chords().end(), [&](const Outline::Chord& chord) {
      const Xy foot = source_.nearest(chord, p),
               along = (chord.b - chord.a) * (width / norm2(chord.b - chord.a));
      const auto is_thin = [&](Xy at) {
        return source_.winding(at + along * Xy(0, 1)) == source_.winding(at - along * Xy(0, 1));
      };
      // Any corner is thin at its very tip.
      return norm2(foot - p) <= radius_ + bound_ && is_thin(foot) &&
             is_thin(source_.nearest(chord, foot + along * 10.0)) &&
             is_thin(source_.nearest(chord, foot - along * 10.0));
    });
  }

  // Where a path turns tightly at its very end, a change within the tolerance swings the end of its offset.
  bool is_in_hook(Xy foot, Xy along) const {
    const auto hooks = [&](const Outline::Chord& chord, double end, double inwards) {
      const Xy tip = source_.at(chord, end),
               direction = (source_.at(chord, end + inwards * 1e-4) - tip) * inwards;
      const double back = norm2(foot - tip);
      return back * back < 4 * radius_ * job_.options.tolerance &&
             std::abs(std::arg(along / direction)) * radius_ > 2 * back;
    };
    return hooks(source_.chords().front(), 0, 1) || hooks(source_.chords().back(), 1, -1);
  }

  // There the left of one pass is the right of the other.
  bool is_retraced(Xy foot) const {
    const auto passes = [&](const Outline::Chord& c) {
      return norm2(c.a - foot) + norm2(c.b - foot) <= norm2(c.b - c.a) + 1e-9;
    };
    return std::count_if(boundary_.chords().begin(), boundary_.chords().end(), passes) > 1;
  }

  const Case& job_;
  Outline source_, boundary_, result_;
  double bound_, radius_;
};

}  // namespace

std::string find_curve_fault(const Case& job, const Shape& result) {
  OffsetResult claimed{result, {}, {}};
  claimed.report.error_bound = job.options.tolerance;
  const Inspector inspector(job, job.source, claimed);
  const std::string found = inspector.check_distances();
  return found.empty() ? inspector.check_completeness() : found;
}

std::string find_fault(const Case& job, const OffsetResult& result) {
  if (result.report.error_bound > job.options.tolerance) return "the bound is past the tolerance";
  // Shrinking is measured from the edges that are not inside the region. Membership is still asked of the
  // source.
  OffsetOptions finest;
  finest.tolerance = 1e-7;
  const bool needs_union =
      job.overlapping && !job.open && (job.distance < 0 || job.options.join == Join::Bevel);
  const OffsetResult united = needs_union ? offset(job.source, 0, finest) : OffsetResult{job.source, {}, {}};
  OffsetResult widened = result;
  widened.report.error_bound += united.report.error_bound;
  const Inspector inspector(job, united.shape, widened);
  for (const std::string& found :
       {check_edges(result.shape, std::min(job.options.tolerance, std::abs(job.distance) / 10)),
        inspector.check_distances(), inspector.check_completeness(), inspector.check_membership()})
    if (!found.empty()) return found;
  return "";
}

}  // namespace testing
