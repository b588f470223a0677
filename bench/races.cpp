// Our offset of plain shapes beside its peers, and its forms beside each other. All on one thread.
#include <occt_ph/offset/offset.h>

#include <benchmark/benchmark.h>

#include "benchmarks.h"
#include "child.h"
#include "inputs.h"
#include "peers.h"
#include "shapes.h"

namespace bench {
namespace {

using namespace occt_ph;
using Shapes = std::vector<Shape>;
using Runner = std::function<std::vector<Lap>()>;

constexpr double kRaceTolerance = 1e-3;
constexpr int kLaps = 5;

std::vector<Job> jobs_of(const Shapes& shapes, const std::vector<double>& distances,
                         Shape (*change)(const Shape&, double)) {
  std::vector<Job> jobs;
  for (const Shape& shape : shapes)
    for (const double distance : distances)
      jobs.push_back({change != nullptr ? change(shape, kRaceTolerance) : shape, distance});
  return jobs;
}

OffsetOptions racing(Form form = Form::Exact) {
  OffsetOptions options;
  options.tolerance = kRaceTolerance, options.threads = 1, options.form = form;
  return options;
}

/// Also adds up the size of the results, and the most by which another's area may differ from each.
std::vector<Lap> our_laps(const std::vector<Job>& jobs, Form form, benchmark::UserCounters& sizes,
                          std::vector<double>& leeways) {
  std::vector<Lap> laps;
  for (const Job& job : jobs) {
    OffsetResult result;
    const Figures figures = measure(kLaps, [&] { result = offset(job.source, job.distance, racing(form)); });
    laps.push_back({figures.seconds, testing::area_of(result.shape)});
    leeways.push_back(2 * kRaceTolerance *
                      (testing::length_of(job.source) + testing::length_of(result.shape)));
    sizes["edges"] += static_cast<double>(result.report.edges);
    sizes["poles"] += static_cast<double>(result.report.poles);
  }
  return laps;
}

void add_race(const std::string& name, const std::function<std::vector<Job>()>& make_jobs, Form form,
              const Runner& other) {
  add_once("race/" + name, [=](benchmark::State& state) {
    const std::vector<Lap> theirs = other();
    if (theirs.empty()) return state.SkipWithError("Its peer is not installed.");
    std::vector<double> seconds, ratios, leeways;
    const std::vector<Lap> ours = our_laps(make_jobs(), form, state.counters, leeways);
    for (std::size_t i = 0; i < ours.size(); ++i) {
      const bool agree = std::abs(ours[i].area - theirs[i].area) <= leeways[i];
      state.counters["areas_differ"] += agree ? 0 : 1;
      if (agree) seconds.push_back(ours[i].seconds), ratios.push_back(ours[i].seconds / theirs[i].seconds);
    }
    state.SetIterationTime(median(seconds));
    state.counters["time_ratio"] = median(ratios);
  });
}

}  // namespace

void add_races(const Shapes& shapes) {
  const auto jobs = [shapes](Shape (*change)(const Shape&, double),
                             const std::vector<double>& distances = {-4, -1, 1, 4}) {
    return [=] { return jobs_of(shapes, distances, change); };
  };
  const auto peer = [](const char* variable, const std::function<std::vector<Job>()>& make_jobs) -> Runner {
    return [=] {
      const char* command = std::getenv(variable);
      return command != nullptr ? run_peer(command, make_jobs(), kRaceTolerance, kLaps) : std::vector<Lap>();
    };
  };
  const auto curves = jobs(nullptr), polygons = jobs(as_polygons), near = jobs(as_polygons, {-0.1, 0.1}),
             arcs = jobs(as_arcs);
  add_race("curves_beside_clipper2", curves, Form::Exact, peer("BENCH_CLIPPER", polygons));
  add_race("polygons_beside_clipper2", polygons, Form::Exact, peer("BENCH_CLIPPER", polygons));
  add_race("polygons_at_0.1_beside_clipper2", near, Form::Exact, peer("BENCH_CLIPPER", near));
  add_race("lines_and_arcs_beside_cavalier", arcs, Form::Exact, peer("BENCH_CAVALIER", arcs));
  const Runner exact = [=] {
    benchmark::UserCounters sizes;
    std::vector<double> leeways;
    return our_laps(curves(), Form::Exact, sizes, leeways);
  };
  add_race("arcs_form_beside_exact", curves, Form::Arcs, exact);
  add_race("compact_form_beside_exact", curves, Form::Compact, exact);
  add_once("race/bevels_on_10000_noisy_segments", [](benchmark::State& state) {
    const Shape source = noisy_ring(10'000);
    OffsetOptions options = racing();
    options.join = Join::Bevel;
    state.SetIterationTime(measure(kLaps, [&] { offset(source, 1, options); }).seconds);
  });
}

}  // namespace bench
