// Internal. Shape files as text in memory, and writing files safely.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

class TopoDS_Shape;

namespace occt_ph::detail {

enum class Format { Step, Iges, Brep };

std::optional<Format> find_format(const std::filesystem::path& path);

/// Throws Error if the extension is unknown.
Format format_of(const std::filesystem::path& path);

std::string shape_text(const TopoDS_Shape& shape, Format format);

/// Throws Error unless the path is a file that can be read and is not empty.
void require_readable(const std::filesystem::path& path);

/// A complete file beside its destination, which it replaces only on `commit`.
class PendingFile {
 public:
  PendingFile(const std::filesystem::path& destination, const std::string& content);
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile();

  void commit();

 private:
  std::filesystem::path shown_, destination_, temporary_;
};

}  // namespace occt_ph::detail
