// Internal. A DXF file, text or binary, as records of tags.
#pragma once

#include <occt_ph/geometry/shape.h>

#include <optional>
#include <string>
#include <string_view>

namespace occt_ph::detail {

struct DxfTag {
  int code = 0;
  std::size_t place = 0;         ///< The value's line; in a binary file, its byte.
  std::string_view text;         ///< Without blanks around it.
  std::optional<double> binary;  ///< A binary file's number.

  /// These throw DxfFlaw if the value is no such thing.
  double number() const;
  int integer() const;
};

/// What is wrong with one tag.
struct DxfFlaw : std::exception {
  DxfFlaw(std::size_t where, std::string why) : place(where), reason(std::move(why)) {}
  std::size_t place;
  std::string reason;
};

/// A tag of code 0, which says what it is, and those up to the next.
struct DxfRecord {
  std::string type;  ///< In lower case.
  std::size_t place = 0;
  std::vector<DxfTag> tags;

  bool is(std::string_view kind) const { return type == kind; }
  const DxfTag* find(int code) const;
  double number(int code, double otherwise = 0) const;
  int integer(int code, int otherwise = 0) const;
  std::string_view text(int code, std::string_view otherwise = "") const;
  /// Its y and z have the codes 10 and 20 higher.
  Vec3 point(int code, Vec3 otherwise = {}) const;
  std::vector<double> numbers(int code) const;
  std::vector<Vec3> points(int code) const;
};

class DxfRecords {
 public:
  /// The bytes must outlive this, and this its records.
  explicit DxfRecords(std::string_view bytes);
  DxfRecords(const DxfRecords&) = delete;
  DxfRecords& operator=(const DxfRecords&) = delete;

  /// Returns false at the end of the file. Throws DxfFlaw.
  bool next(DxfRecord& record);

  std::size_t place() const { return place_; }
  std::string place_text(std::size_t place) const;

 private:
  std::optional<DxfTag> next_tag();
  std::optional<DxfTag> text_tag();
  std::optional<DxfTag> binary_tag();
  std::string_view take_line();
  std::string_view take_bytes(std::size_t count);
  long long take_integer(std::size_t size);

  std::optional<std::string> narrowed_;
  std::string_view rest_;
  std::size_t place_ = 0;
  std::size_t code_size_ = 0;  // 0 in a text file
  char line_end_ = '\n';
  std::optional<DxfTag> ahead_;
};

}  // namespace occt_ph::detail
