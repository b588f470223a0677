// The files that a call writes.
#pragma once

#include <occt_ph/cli/arguments.h>

namespace occt_ph::cli {

class Output {
 public:
  /// Checks the names of the files. For a drawing, it lowers the command's tolerance to leave room for the
  /// writing, and has the command make arcs where it can and they are the default.
  explicit Output(const Call& call);

  /// Arcs that are only the default must not break up the large arcs of the source.
  void spare_arcs_of(const Shape& source);

  /// The part of the work that depends on the format. It brings the report up to date.
  void finish(Outcome& outcome);

  /// Writes all files, or none.
  void write(const Outcome& outcome);

 private:
  /// Returns whether the command's curves will need no change.
  bool settle_form(const Usage& usage, DrawingFormat format);
  void check_names(const Usage& usage) const;
  void print_result(Outcome& outcome, DrawingFormat format);
  std::string text_of_extra(const std::filesystem::path& path, const Shape& shape, const Input& source) const;

  const Call& call_;
  PrintOptions printing_;
  double* max_radius_ = nullptr;  // the command's, if the user has chosen neither it nor arcs
  std::string drawing_;
  std::function<std::string()> print_;  // of a file that is no drawing
};

}  // namespace occt_ph::cli
