#include <occt_ph/region/hairs.h>

namespace occt_ph::detail {
namespace {

/// A place on a closed path, with a direction along it.
struct Cursor {
  const Path* path;
  std::size_t index;
  double t;
  bool forwards;

  const Piece& piece() const { return path->pieces[index]; }
  double piece_end() const { return forwards ? 1 : 0; }
  Point heading() const { return piece().frame(t).tangent * (forwards ? 1.0 : -1.0); }

  void next_piece() {
    index = (index + (forwards ? 1 : path->pieces.size() - 1)) % path->pieces.size();
    t = 1 - piece_end();
  }
};

Cursor leaving(const Path& path, const Strand& strand) {
  Cursor cursor{&path, static_cast<std::size_t>(strand.piece - path.pieces.data()), strand.b.t,
                strand.b.t > strand.a.t};
  if (cursor.t == cursor.piece_end()) cursor.next_piece();
  return cursor;
}

/// What the path does between two strands of it, if that is only to go out and come back.
Strands hair_between(const Strand& before, const Strand& after, const Path& path, double width) {
  Cursor out = leaving(path, before);
  if (&out.piece() == after.piece && out.t == after.a.t) return {};
  const Cursor back = leaving(path, after.reversed());
  // The walls of a tiny loop at one joint are thin even if they cross at a clear angle.
  const std::size_t count = path.pieces.size(), apart = (out.index + count - back.index) % count;
  const double least_cosine = std::min(apart, count - apart) <= 2 ? 0.6 : 0.999;
  if (out.forwards == back.forwards || dot(out.heading(), back.heading()) < least_cosine) return {};
  const auto ends_here = [&] {
    return out.index == back.index && (out.forwards ? out.t < back.t : out.t > back.t);
  };
  Strands hair;
  for (; !ends_here(); out.next_piece())
    add_strands(out.piece(), 0, out.t, out.piece_end(), before.owner, hair);
  add_strands(out.piece(), 0, out.t, back.t, before.owner, hair);
  return is_thin(hair, width) ? hair : Strands();
}

// The walls of a horn that have swapped sides enclose a loop of their own.
bool is_traced(const Strands& hair, const std::vector<Strands>& loops) {
  const Strand& root = hair.front();
  const auto leaves_root = [&](const Strand& s) {
    const auto goes_along = [&](double from, double to) {
      return from == root.a.t && (to > from) == (root.b.t > root.a.t);
    };
    return s.piece == root.piece && (goes_along(s.a.t, s.b.t) || goes_along(s.b.t, s.a.t));
  };
  return std::any_of(loops.begin(), loops.end(),
                     [&](const Strands& loop) { return std::any_of(loop.begin(), loop.end(), leaves_root); });
}

}  // namespace

Strands with_hairs(const Strands& loop, const std::vector<Strands>& loops, const std::vector<Path>& paths,
                   double width) {
  Strands whole;
  whole.reserve(loop.size());
  for (std::size_t i = 0; i < loop.size(); ++i) {
    const Strand &strand = loop[i], &next = loop[(i + 1) % loop.size()];
    whole.push_back(strand);
    if (strand.owner != next.owner || continues(strand, next)) continue;
    const Strands hair = hair_between(strand, next, paths[strand.owner], width);
    if (!hair.empty() && !is_traced(hair, loops)) whole.insert(whole.end(), hair.begin(), hair.end());
  }
  return whole;
}

}  // namespace occt_ph::detail
