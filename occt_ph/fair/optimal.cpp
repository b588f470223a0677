// Least curvature variation within the tolerance. First a spline with few knots that is inside the tolerance;
// then Gauss-Newton steps on its energy, with a logarithmic barrier at each point that weakens by stages.
#include <occt_ph/fair/methods.h>

#include <boost/math/quadrature/gauss.hpp>

namespace occt_ph::detail {
namespace {

/// Of the mean energy: it caps a span's emphasis.
constexpr double kCalmest = 1e-10;
/// Of the distance between anchors: the parameter must advance even where the points come back.
constexpr double kLeastChord = 1e-3;
constexpr double kStartingRoom = 0.98;
constexpr int kMaxRefinements = 40;
constexpr int kMaxStepsInStage = 12;
constexpr int kMaxStages = 24;

/// More knots must lower the energy to this share to be worth their poles.
constexpr double kWorthwhile = 0.9;

/// The cost of a relative change of speed, beside that of a relative change of energy. It keeps the parameter
/// even, and stops a curve through few points from swelling, which would lower its energy without end.
constexpr double kSpeedStiffness = 10;

/// How stiffly a point resists sliding along the curve in one step, beside moving across it.
constexpr double kSlidingStiffness = 1e-3;

/// A tight bend, such as an airfoil's nose, can hold so much of the energy that ripples elsewhere do not
/// count. Calm stretches are then weighted up to this share of the mean, which is also the most that the
/// whole may lose.
constexpr double kCalmShare = 0.03;
constexpr int kCalmingRounds = 3;

using Gauss = boost::math::quadrature::gauss<double, 7>;

template <class Visit>
void for_gauss_points(const BSpline& curve, Visit visit) {
  for (int span = curve.degree; span < curve.end_span(); ++span) {
    const double middle = (curve.knots[span] + curve.knots[span + 1]) / 2,
                 half = curve.knots[span + 1] - middle;
    for (int i = -3; i <= 3; ++i)
      visit(span, middle + half * std::copysign(Gauss::abscissa()[std::abs(i)], i),
            half * Gauss::weights()[std::abs(i)]);
  }
}

/// For each unit of the parameter.
double energy_density(const Jet3& c) {
  const Vec3 change = curvature_change(c);
  return length(c[1]) * dot(change, change);
}

/// Chord lengths between points that are well apart, since noise between close ones adds length that is not
/// there.
std::vector<double> robust_parameters(const Task& task) {
  const Points& points = task.points;
  const std::size_t count = points.size() + (task.closed ? 1 : 0);
  const double apart = std::min(4 * task.tolerance, size_of(points) / 50);
  std::vector<double> parameters(count);
  for (std::size_t anchor = 0, next = 1; next < count; ++next) {
    const Vec3 chord = points[next % points.size()] - points[anchor];
    if (length(chord) < apart && next + 1 < count) continue;
    const double size = std::max(length(chord), kLeastChord * apart);
    for (std::size_t i = anchor + 1; i < next; ++i)
      parameters[i] =
          parameters[anchor] + std::clamp(dot(points[i] - points[anchor], chord) / size, 0.0, size);
    parameters[next] = parameters[anchor] + size;
    anchor = next;
  }
  return parameters;
}

// Neighbouring spans stay within a factor of a few, or the curve could turn sharply in the short one.
std::vector<double> middles(const std::vector<double>& breaks, std::vector<bool> chosen) {
  const std::size_t count = chosen.size();
  const auto width = [&](std::size_t i) { return (breaks[i + 1] - breaks[i]) / (chosen[i] ? 2 : 1); };
  for (std::size_t i = 1; i < count; ++i) chosen[i] = chosen[i] || width(i) > 2.1 * width(i - 1);
  for (std::size_t i = count - 1; i-- > 0;) chosen[i] = chosen[i] || width(i) > 2.1 * width(i + 1);
  std::vector<double> added;
  for (std::size_t i = 0; i < count; ++i)
    if (chosen[i]) added.push_back((breaks[i] + breaks[i + 1]) / 2);
  return added;
}

std::optional<SplineFit> fit_inside(const Task& task, int degree, bool sliding) {
  std::vector<double> parameters = robust_parameters(task), breaks;
  const std::size_t spans = least_spans(task, degree);
  for (std::size_t i = 0; i <= spans; ++i)
    breaks.push_back(parameters.back() * (static_cast<double>(i) / static_cast<double>(spans)));
  parameters.resize(task.points.size());
  for (int round = 0; round < kMaxRefinements && breaks.size() < 8 * task.points.size() + 64; ++round) {
    // Sliding feet can fold the curve where it is as supple as the points, so the plain fit is tried too.
    std::optional<SplineFit> fit =
        fit_spline(task, degree, breaks, parameters, sliding && breaks.size() < task.points.size() ? 8 : 1);
    if (!fit) return std::nullopt;
    const std::vector<double> errors = fit->span_errors(task);
    const double worst = *std::max_element(errors.begin(), errors.end());
    if (worst < kStartingRoom * task.tolerance) return fit;
    std::vector<bool> chosen(errors.size());
    for (std::size_t i = 0; i < errors.size(); ++i) chosen[i] = errors[i] >= kStartingRoom * task.tolerance;
    for (const double middle : middles(breaks, chosen)) breaks.push_back(middle);
    std::sort(breaks.begin(), breaks.end());
  }
  return std::nullopt;
}

class Minimizer {
 public:
  Minimizer(const Task& task, SplineFit fit)
      : task_(task), fit_(std::move(fit)), emphasis_(fit_.curve.end_span() - fit_.curve.degree, 1.0) {
    for_gauss_points(fit_.curve, [&](int span, double u, double /*weight*/) {
      speeds_.push_back(length(fit_.curve.jet(span, u, 1)[1]));
    });
    // A wave of a hundredth of the tolerance along the whole curve has about this energy.
    least_energy_ = std::pow(task.tolerance, 2) / std::pow(fit_.curve.last(), 5);
  }

  void run(double first_barrier) {
    const double last_barrier = 0.002 / static_cast<double>(fit_.curve.poles.size());
    barrier_ = std::max(first_barrier, last_barrier);
    for (int stage = 0; stage < kMaxStages; ++stage) {
      scale_ = energy();
      if (scale_ <= least_energy_) return;
      for (int step = 0; step < kMaxStepsInStage && advance(); ++step) {
      }
      if (energy() < scale_ / 3) continue;
      if (barrier_ <= last_barrier) return;
      barrier_ = std::max(last_barrier, barrier_ / 4);
    }
  }

  /// Returns whether any stretch is calm enough to need it.
  bool emphasize_calm_spans() {
    const std::vector<double> energies = span_energies(fit_.curve);
    const auto count = static_cast<int>(energies.size());
    const double mean = energy() / count;
    for (int i = 0; i < count; ++i) {
      double near = std::max(least_energy_, kCalmest * mean);
      for (int k = i - 1; k <= i + 1; ++k)
        near = std::max(near, energies[task_.closed ? (k + count) % count : std::clamp(k, 0, count - 1)]);
      emphasis_[i] = std::max(1.0, kCalmShare * mean / near);
    }
    return *std::max_element(emphasis_.begin(), emphasis_.end()) > 5;
  }

  /// Whether most of the energy lies where it is ten times as dense as on average.
  bool has_tight_bend() const {
    const double whole = energy();
    double dense = 0;
    for_gauss_points(fit_.curve, [&](int span, double u, double weight) {
      const double density = energy_density(fit_.curve.jet(span, u, 3));
      if (density * fit_.curve.last() > 10 * whole) dense += weight * density;
    });
    return dense > whole / 2;
  }

  const SplineFit& fit() const { return fit_; }
  bool is_perfect() const { return energy() <= least_energy_; }

  std::vector<double> span_energies(const BSpline& curve) const {
    std::vector<double> energies(curve.end_span() - curve.degree);
    for_gauss_points(curve, [&](int span, double u, double weight) {
      energies[span - curve.degree] +=
          emphasis_[span - curve.degree] * weight * energy_density(curve.jet(span, u, 3));
    });
    return energies;
  }

  double energy() const { return energy_of(fit_.curve); }

 private:
  double energy_of(const BSpline& curve) const {
    double sum = 0;
    for (const double energy : span_energies(curve)) sum += energy;
    return sum;
  }

  double cost(const SplineFit& fit) const {
    double sum = 0;
    for (std::size_t i = 0; i < fit.feet.size(); ++i) {
      const double share = length(fit.curve.at(fit.feet[i]) - task_.points[i]) / task_.tolerance;
      if (!(share < 1)) return kInfinity;
      sum -= barrier_ * std::log1p(-share * share);
    }
    auto speed = speeds_.begin();
    for_gauss_points(fit.curve, [&](int span, double u, double weight) {
      sum += kSpeedStiffness * weight / fit.curve.last() *
             std::pow(length(fit.curve.jet(span, u, 1)[1]) / *speed++ - 1, 2);
    });
    return sum + energy_of(fit.curve) / scale_;
  }

  void add_barriers(NormalEquations& equations) const {
    const BSpline& curve = fit_.curve;
    for (std::size_t i = 0; i < fit_.feet.size(); ++i) {
      const int span = curve.locate(fit_.feet[i]);
      const Jet3 c = curve.jet(span, fit_.feet[i], 1);
      BasisRow row;
      curve.basis(span, fit_.feet[i], 0, 0, &row);
      const Vec3 miss = c[0] - task_.points[i], tangent = unit(c[1]);
      const double room = task_.tolerance * task_.tolerance - dot(miss, miss),
                   stiffness = 2 * barrier_ / room;
      const bool at_end = !task_.closed && (fit_.feet[i] == curve.first() || fit_.feet[i] == curve.last());
      equations.add(span, row, miss, stiffness, 2 * stiffness / room);
      equations.add(span, row, tangent, 0, stiffness * (at_end ? 1 : kSlidingStiffness));
      const std::array<Vec3, 2> normals = normals_of(tangent);
      for (int k = 0; k + 1 < task_.dimensions; ++k) equations.add(span, row, normals[k], 0, stiffness);
    }
  }

  // For r = v^(1/2) e . (C' x C''' / v^4 - 3 (C' . C'') C' x C'' / v^6), with v the speed and e an axis.
  void add_energy(NormalEquations& equations) const {
    const BSpline& curve = fit_.curve;
    auto rest_speed = speeds_.begin();
    for_gauss_points(curve, [&](int span, double u, double weight) {
      const Jet3 c = curve.jet(span, u, 3);
      std::array<BasisRow, 3> rows;
      curve.basis(span, u, 1, 3, rows.data());
      const double squared = dot(c[1], c[1]), speed = std::sqrt(squared),
                   pace = 3 * dot(c[1], c[2]) / squared;
      const double factor = std::sqrt(speed) / (squared * squared),
                   stiffness = 2 * emphasis_[span - curve.degree] * weight / scale_;
      for (const Vec3 axis : {Vec3{0, 0, 1}, Vec3{1, 0, 0}, Vec3{0, 1, 0}}) {
        const double twist = dot(axis, cross(c[1], c[3])), bend = dot(axis, cross(c[1], c[2]));
        const Vec3 by_third = cross(axis, c[1]), by_second = by_third * -pace - c[1] * (3 * bend / squared);
        const Vec3 by_first = cross(c[3] - c[2] * pace, axis) - c[2] * (3 * bend / squared) +
                              c[1] * ((5.5 * pace * bend - 3.5 * twist) / squared);
        PoleGradient gradient;
        for (int k = 0; k <= curve.degree; ++k)
          gradient[k] = (by_first * rows[0][k] + by_second * rows[1][k] + by_third * rows[2][k]) * factor;
        equations.add(span, gradient, stiffness * factor * (twist - pace * bend), stiffness);
        if (task_.dimensions == 2) break;
      }
      const double stretch = 2 * kSpeedStiffness * weight / curve.last();
      equations.add(span, rows[0], c[1] / (speed * *rest_speed), stretch * (speed / *rest_speed - 1),
                    stretch);
      ++rest_speed;
    });
  }

  /// Returns whether another step is worth trying.
  bool advance() {
    NormalEquations equations(fit_.curve, task_.dimensions, held_poles(task_));
    add_barriers(equations);
    add_energy(equations);
    const std::optional<NormalEquations::Step> step = equations.solve();
    if (!step || step->gain < barrier_ / 20) return false;
    const double before = cost(fit_);
    for (int halvings = 0; halvings < 16; ++halvings) {
      const double share = std::ldexp(1.0, -halvings);
      SplineFit trial = fit_;
      for (std::size_t i = 0; i < trial.curve.poles.size(); ++i)
        trial.curve.poles[i] = trial.curve.poles[i] + step->moves[i] * share;
      trial.project(task_);
      if (!(cost(trial) < before - 0.1 * share * step->gain)) continue;
      fit_ = std::move(trial);
      return true;
    }
    return false;
  }

  const Task& task_;
  SplineFit fit_;
  std::vector<double> emphasis_;  // the weight of each span's energy
  std::vector<double> speeds_;    // at the Gauss points, as they began
  double barrier_ = 0, scale_ = 1, least_energy_;
};

SplineFit calmed(const Task& task, SplineFit fit) {
  const double allowed = (1 + kCalmShare) * Minimizer(task, fit).energy();
  for (int round = 0; round < kCalmingRounds; ++round) {
    Minimizer minimizer(task, fit);
    if (minimizer.is_perfect() || !minimizer.emphasize_calm_spans()) break;
    minimizer.run(0);
    if (!(Minimizer(task, minimizer.fit()).energy() <= allowed)) break;
    fit = minimizer.fit();
  }
  return fit;
}

/// Knots are added where the energy is, while that is worthwhile.
SplineFit minimized(const Task& task, SplineFit fit) {
  SplineFit best = fit;
  double least = kInfinity;
  for (int round = 0; round < 5; ++round) {
    Minimizer minimizer(task, std::move(fit));
    minimizer.run(round == 0 ? 0.05 : 0.005);
    if (round > 0 && !(minimizer.energy() < kWorthwhile * least)) break;
    best = minimizer.fit();
    least = minimizer.energy();
    if (minimizer.is_perfect() || best.curve.poles.size() > 2 * task.points.size()) break;
    const std::vector<double> energies = minimizer.span_energies(best.curve);
    std::vector<bool> chosen(energies.size());
    for (std::size_t i = 0; i < energies.size(); ++i)
      chosen[i] = energies[i] >= 0.5 * least / static_cast<double>(energies.size());
    fit = SplineFit{best.curve.refined(middles(best.curve.breaks(), chosen)), best.feet};
  }
  return best;
}

}  // namespace

// Sliding feet need fewer knots, but around a tight bend they can leave a kink that no descent undoes.
std::optional<BSpline> optimal_fairing(const Task& task, int degree) {
  std::optional<SplineFit> best;
  double least = kInfinity;
  for (const bool sliding : {true, false}) {
    std::optional<SplineFit> fit = fit_inside(task, degree, sliding);
    if (!fit) continue;
    fit = minimized(task, std::move(*fit));
    const Minimizer reached(task, *fit);
    if (best && !(reached.energy() < kWorthwhile * least)) continue;
    best = std::move(fit);
    least = reached.energy();
    if (reached.is_perfect() || !reached.has_tight_bend()) break;
  }
  return best ? std::optional(calmed(task, std::move(*best)).curve) : std::nullopt;
}

}  // namespace occt_ph::detail
