#pragma once

#include <filesystem>
#include <random>
#include <string>

namespace testing {

struct ScratchFolder {
  std::filesystem::path path =
      std::filesystem::temp_directory_path() / ("occt-ph-test-" + std::to_string(std::random_device()()));
  ScratchFolder() { std::filesystem::create_directory(path); }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() { std::filesystem::remove_all(path); }
};

}  // namespace testing
