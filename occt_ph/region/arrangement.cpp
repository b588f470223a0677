#include <occt_ph/region/arrangement.h>

#include <occt_ph/math/box_tree.h>
#include <occt_ph/math/disjoint_sets.h>
#include <occt_ph/planar/intersect.h>

#include <tuple>

namespace occt_ph::detail {
namespace {

/// Each contact is stored and later judged, which costs far more than a step of a search.
constexpr std::size_t kContactEffort = 60;

struct Cut {
  int strand;
  double share;
  Station station;
  int node;
};

// Strand i has the nodes 2 i and 2 i + 1 at its ends. Contacts inside strands add more.
struct Meetings {
  std::vector<Cut> cuts;
  std::vector<std::pair<int, int>> same_nodes;
  int nodes = 0;
};

Meetings find_meetings(const Strands& strands, double epsilon, Effort& effort) {
  Meetings found{{}, {}, 2 * static_cast<int>(strands.size())};
  found.same_nodes.reserve(strands.size());
  const auto node_at = [&](int index, const Station& station) {
    const Strand& strand = strands[index];
    if (station.t == strand.a.t) return 2 * index;
    if (station.t == strand.b.t) return 2 * index + 1;
    found.cuts.push_back({index, (station.t - strand.a.t) / (strand.b.t - strand.a.t), station, found.nodes});
    return found.nodes++;
  };
  BoxTree(boxes_of(strands, epsilon)).pairs([&](int i, int j) {
    if (j == i + 1 && follows_smoothly(strands[i], strands[j], epsilon)) {
      found.same_nodes.emplace_back(2 * i + 1, 2 * j);
      return;
    }
    for (const Contact& contact : intersect(strands[i], strands[j], epsilon, effort)) {
      effort.spend(kContactEffort);
      const int first = node_at(i, contact.first);
      found.same_nodes.emplace_back(first, node_at(j, contact.second));
    }
  });
  std::sort(found.cuts.begin(), found.cuts.end(), [](const Cut& a, const Cut& b) {
    return std::tie(a.strand, a.share, a.node) < std::tie(b.strand, b.share, b.node);
  });
  return found;
}

struct Ends {
  int from, to;
};

std::vector<Ends> cut_into_slices(const Strands& strands, const Meetings& found, double epsilon,
                                  Strands& slices) {
  DisjointSets nodes(found.nodes);
  for (const auto& [a, b] : found.same_nodes) nodes.merge(a, b);
  std::vector<Ends> ends;
  slices.reserve(strands.size() + found.cuts.size()), ends.reserve(slices.capacity());
  auto cut = found.cuts.begin();
  for (int i = 0; i < static_cast<int>(strands.size()); ++i) {
    const Strand& strand = strands[i];
    Station last = strand.a;
    int last_node = 2 * i;
    const auto advance = [&](const Station& station, int node) {
      if (length(station.point - last.point) <= epsilon) return nodes.merge(last_node, node);
      slices.push_back(strand.between(last, station));
      ends.push_back({last_node, node});
      last = station;
      last_node = node;
    };
    for (; cut != found.cuts.end() && cut->strand == i; ++cut) {
      if (length(cut->station.point - strand.b.point) <= epsilon)
        nodes.merge(cut->node, 2 * i + 1);
      else
        advance(cut->station, cut->node);
    }
    advance(strand.b, 2 * i + 1);
  }
  std::size_t kept = 0;
  for (std::size_t i = 0; i < slices.size(); ++i) {
    ends[kept] = {nodes.group(ends[i].from), nodes.group(ends[i].to)};
    if (ends[kept].from != ends[kept].to) slices[kept++] = slices[i];
  }
  slices.resize(kept), ends.resize(kept);
  return ends;
}

void gather_runs(const std::vector<Ends>& ends, int node_count, Arrangement& arrangement) {
  struct Node {
    int arriving = 0, leaving = 0, next = -1, number = -1;
    bool is_plain() const { return arriving == 1 && leaving == 1; }
  };
  std::vector<Node> nodes(node_count);
  for (std::size_t i = 0; i < ends.size(); ++i) {
    ++nodes[ends[i].from].leaving;
    ++nodes[ends[i].to].arriving;
    nodes[ends[i].from].next = static_cast<int>(i);
  }
  const auto number = [&](int node) {
    if (nodes[node].number < 0) nodes[node].number = arrangement.nodes++;
    return nodes[node].number;
  };
  std::vector<bool> taken(ends.size());
  // What the first pass leaves are loops that meet nothing.
  for (const bool from_junctions : {true, false})
    for (int first = 0; first < static_cast<int>(ends.size()); ++first) {
      if (taken[first] || (from_junctions && nodes[ends[first].from].is_plain())) continue;
      Run run;
      for (int slice = first; !taken[slice]; slice = nodes[ends[slice].to].next) {
        taken[slice] = true;
        run.slices.push_back(slice);
        if (!nodes[ends[slice].to].is_plain()) break;
      }
      run.from = number(ends[first].from);
      run.to = number(ends[run.slices.back()].to);
      arrangement.runs.push_back(std::move(run));
    }
}

}  // namespace

Arrangement arrange(const Strands& strands, double epsilon, Effort& effort) {
  const Meetings found = find_meetings(strands, epsilon, effort);
  Arrangement arrangement;
  gather_runs(cut_into_slices(strands, found, epsilon, arrangement.slices), found.nodes, arrangement);
  return arrangement;
}

Samples sample(const Arrangement& arrangement, const Run& run) {
  const auto shorter = [&](int a, int b) {
    return arrangement.slices[a].chord() < arrangement.slices[b].chord();
  };
  // Not the middle, where symmetric drawings put their coincidences.
  Samples samples{
      arrangement.slices[*std::max_element(run.slices.begin(), run.slices.end(), shorter)].at_share(0.4637)};
  for (const double share : {0.1931, 0.8173}) {
    const double place = share * static_cast<double>(run.slices.size()), whole = std::floor(place);
    samples.push_back(arrangement.slices[run.slices[static_cast<std::size_t>(whole)]].at_share(
        0.1 + 0.8 * (place - whole)));
  }
  return samples;
}

}  // namespace occt_ph::detail
