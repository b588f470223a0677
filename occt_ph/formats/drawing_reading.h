// Internal. What the readers of DXF and SVG share: their limits, their errors and their notes.
#pragma once

#include <occt_ph/formats/affine.h>
#include <occt_ph/geometry/drawing_file.h>

#include <map>

namespace occt_ph::detail {

DrawingFile parse_dxf(std::string_view bytes, std::optional<double> unit);
DrawingFile parse_svg(std::string_view bytes, std::optional<double> unit);

/// What is wrong with an entity or an element. The reader adds where that is.
struct Flaw : std::runtime_error {
  explicit Flaw(const std::string& reason, ErrorCode as = ErrorCode::File)
      : std::runtime_error(reason), code(as) {}
  ErrorCode code;
};

[[noreturn]] void refuse_drawing(const std::string& place, const Flaw& flaw);

/// What a group amounts to with all its copies made. It is counted before any is made.
struct Bulk {
  double items = 0;   ///< Groups, entities, elements, edges and poles.
  double copied = 0;  ///< Those of them that are in blocks, or that `use` has brought in.
  int depth = 0;      ///< Of the groups in it.

  static Bulk of(const std::vector<Wire>& wires);

  /// These throw Flaw past a limit.
  void add(const Bulk& member);
  void add_copies(const Bulk& group, double count);
  static void check_depth(int depth);
};

/// Moves a figure's wires into the drawing's coordinates. Throws Flaw if its numbers overflow there.
void place(std::vector<Wire>& wires, const Affine& placement);

/// Counts what is no outline.
class Omissions {
 public:
  static constexpr const char* kText = "text";

  /// `kind` is a noun in the singular.
  void add(const std::string& kind, std::size_t count = 1) { counts_[kind] += count; }
  void add_notes(std::vector<std::string>& notes) const;

 private:
  std::map<std::string, std::size_t> counts_;
};

/// Takes the file's own unit, failing that the one given, and failing that the usual one; with a note where
/// the user should know.
void settle_unit(std::optional<double> own, std::optional<double> given, double usual, DrawingFile& drawing);

/// "a, b and c".
std::string listed(const std::vector<std::string>& words);

}  // namespace occt_ph::detail
