#include <occt_ph/offset/offset.h>

#include <occt_ph/geometry/clusters.h>
#include <occt_ph/geometry/precision.h>
#include <occt_ph/geometry/wording.h>
#include <occt_ph/offset/part.h>
#include <occt_ph/offset/trace.h>
#include <occt_ph/offset/unite.h>
#include <occt_ph/ph/base.h>
#include <occt_ph/spline/arc_fit.h>

namespace occt_ph {
namespace {

using namespace detail;

constexpr int kMaxCount = 10'000;
constexpr double kMaxMitreLimit = 1000;
constexpr std::size_t kMaxPiecesInAllLevels = 20'000'000;

/// Cleaning and fitting may use this share of the tolerance. The rest is for slivers and coincidences.
constexpr double kBaseShare = 0.7;

/// Where the exact offset is only the target of another fit, most of the tolerance is left for that.
constexpr double kBaseShareBeforeForm = 0.03;

OffsetOptions checked(double distance, OffsetOptions options) {
  require_option(std::isfinite(distance),
                 "The distance must be a finite number, not " + number_text(distance) + ".");
  check_tolerance_and_gap(options.tolerance, options.gap);
  require_option(options.mitre_limit >= 1 && options.mitre_limit <= kMaxMitreLimit,
                 "The mitre limit must be from 1 to 1000.");
  require_option(options.count >= 1 && options.count <= kMaxCount, "The count must be from 1 to 10000.");
  require_option(is_finite(options.normal), "The normal must be three finite numbers.");
  require_option(
      !options.cap || options.side.value_or(Side::Both) == Side::Both,
      "A cap closes the two sides of a path, so it does not go with the left or the right side alone.");
  require_option(options.degree.value_or(3) >= 3 && options.degree.value_or(3) <= 9,
                 "The degree must be from 3 to 9.");
  require_option(!options.degree || options.form == Form::Compact,
                 "A degree goes only with the compact form.");
  check_arc_limits(options.max_radius, options.min_length);
  options.side = options.side.value_or(options.cap ? Side::Both : Side::Left);
  return options;
}

template <class Work>
auto with_position(const Plane& plane, Work work) {
  try {
    return work();
  } catch (const UnresolvedAt& failure) {
    throw Error(ErrorCode::Unresolved,
                "The outline cannot be closed with certainty near " +
                    position_text(plane.lift(failure.place)) +
                    ", where curves nearly coincide. Try a slightly different distance or tolerance.");
  }
}

PartKind kind_of(const Path& path) {
  if (!path.closed) return PartKind::OpenPaths;
  return path.face >= 0 ? PartKind::Faces : PartKind::Loops;
}

class OffsetJob {
 public:
  OffsetJob(const Shape& source, double distance, const OffsetOptions& options)
      : options_(checked(distance, options)), distance_(distance) {
    const Extent extent = measure(source);
    const double reach = options_.count * std::abs(distance) *
                         (options_.join == Join::Sharp ? std::max(1.5, options_.mitre_limit) : 1.5);
    const Extent grown{extent.size + 2 * reach, extent.remote + reach};
    const double finest = finest_tolerance(grown, options_.tolerance);
    // A distance that rounding would swamp is no distance, where the tolerance allows that.
    if (std::abs(distance) < 10 * finest && reach <= options_.tolerance / 10) {
      distance_ = 0;
      fixed_error_ = options_.count * std::abs(distance);
    }
    require_option(!options_.fill || std::abs(distance) >= 10 * finest,
                   "There is no band to fill: the distance is zero, or nearly.");
    // A tolerance that is coarse beside the shape or the distance would let details go that the user can see.
    working_ = std::max(finest, std::min({options_.tolerance, extent.size / 1000,
                                          distance_ == 0 ? kInfinity : std::abs(distance) / 10}));
    epsilon_ = std::min(working_ / 200, std::max(1e-7, 1e-11 * grown.size));
    noise_ = std::min(extent.noise(), working_ / 100);
    reach_ = reach + working_;
    fixed_error_ += rounding_error(grown);
    drawings_ = make_drawings(
        source, extent,
        {options_.tolerance, working_, options_.gap, options_.normal, options.side || options.cap});
    fixed_error_ += drawings_.error;
    check_size();
  }

  OffsetResult run() {
    result_.report.notes = std::move(drawings_.notes);
    bool any_source = false;
    for (Drawing& drawing : drawings_.planes)
      for (Part& part : split(drawing))
        with_position(drawing.plane, [&] { any_source = add(part) || any_source; });
    if (!any_source) throw Error(ErrorCode::InvalidGeometry, "The shape's closed outlines enclose no area.");
    if (slivers_ > 0)
      result_.report.notes.push_back("Left out " + count_text(slivers_, "sliver") +
                                     " thinner than the tolerance.");
    if (options_.form == Form::Arcs)
      note_short_edges(result_.shape, options_.min_length, result_.report.notes);
    finish_report(result_.shape, options_.tolerance, result_.report);
    return std::move(result_);
  }

 private:
  void check_size() const {
    std::size_t pieces = 0;
    for (const Drawing& drawing : drawings_.planes)
      for (const Path& path : drawing.paths) pieces += path.pieces.size();
    if (pieces * options_.count > kMaxPiecesInAllLevels)
      throw Error(ErrorCode::Limit, "The count times the shape's edges and B-spline spans is " +
                                        std::to_string(pieces * options_.count) + ", and the limit is " +
                                        std::to_string(kMaxPiecesInAllLevels) + ".");
  }

  std::vector<Part> split(Drawing& drawing) const {
    std::vector<Part> parts;
    for (const PartKind kind : {PartKind::Faces, PartKind::Loops, PartKind::OpenPaths}) {
      std::vector<Path> paths;
      std::vector<Box> boxes;
      for (Path& path : drawing.paths) {
        if (path.pieces.empty() || kind_of(path) != kind) continue;
        boxes.push_back(box_of(path));
        paths.push_back(std::move(path));
      }
      if (kind == PartKind::OpenPaths && options_.side != Side::Both) {
        for (Path& path : paths) parts.push_back({kind, drawing.plane, {std::move(path)}, {}});
        continue;
      }
      for (const std::vector<std::size_t>& cluster :
           clusters(boxes, distance_ > 0 || kind == PartKind::OpenPaths ? reach_ : working_)) {
        Part& part = parts.emplace_back(Part{kind, drawing.plane, {}, {}});
        for (const std::size_t index : cluster) part.source.push_back(std::move(paths[index]));
      }
    }
    return parts;
  }

  /// Returns whether the part has anything to offset.
  bool add(Part& part) {
    double error = fixed_error_;
    std::vector<Path> hairy;
    if (part.kind == PartKind::OpenPaths) {
      result_.report.open_paths += part.source.size();
    } else {
      std::size_t pieces = 0;
      for (const Path& path : part.source) pieces += path.pieces.size();
      Effort effort(pieces);
      United united = unite(part.source, epsilon_, 4 * std::max(epsilon_, drawings_.error), effort);
      part.source = std::move(united.loops);
      hairy = std::move(united.hairy);
      part.touching = united.touching && (distance_ == 0 || options_.fill);
      error += united.error;
    }
    if (part.source.empty()) {
      ++slivers_;
      return false;
    }
    const double fit_tolerance =
        options_.form != Form::Exact
            ? kBaseShareBeforeForm * working_
            : std::clamp(kBaseShare * options_.tolerance - error, working_ / 10, kBaseShare * working_);
    const bool needs_base = distance_ != 0 || part.touching;
    double base_error = 0;
    for (std::size_t i = 0; i < part.source.size() && (needs_base || options_.keep_base); ++i) {
      Base base =
          make_base(hairy.empty() ? part.source[i] : hairy[i], fit_tolerance, noise_, options_.method);
      part.base.push_back(std::move(base.path));
      if (!needs_base) continue;
      base_error = std::max(base_error, base.error);
      result_.report.exact = result_.report.exact && base.fitted == 0;
    }
    error += base_error;
    const Precision precision{epsilon_, working_, std::min(0.98 * options_.tolerance - error, 4 * working_),
                              std::min(working_, options_.tolerance - error)};
    if (options_.keep_base) append(result_.base, emit_base(part, {epsilon_, working_, 0, 0}));
    PartResult done = offset_part(part, distance_, options_, precision);
    result_.report.exact = result_.report.exact && (options_.form == Form::Exact || done.error < epsilon_);
    append(result_.shape, std::move(done.shape));
    result_.report.error_bound = std::max(result_.report.error_bound, error + done.error);
    slivers_ += done.slivers;
    return true;
  }

  OffsetOptions options_;
  double distance_;
  double working_ = 0, epsilon_ = 0, noise_ = 0, reach_ = 0;
  double fixed_error_ = 0;
  Drawings drawings_;
  OffsetResult result_;
  std::size_t slivers_ = 0;
};

}  // namespace

OffsetResult offset(const Shape& source, double distance, const OffsetOptions& options) {
  return OffsetJob(source, distance, options).run();
}

}  // namespace occt_ph
