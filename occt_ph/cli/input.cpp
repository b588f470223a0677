#include <occt_ph/cli/input.h>

#include <occt_ph/cli/file_names.h>
#include <occt_ph/formats/affine.h>
#include <occt_ph/formats/figures.h>
#include <occt_ph/occt/files.h>
#include <occt_ph/occt/formats.h>
#include <occt_ph/occt/shapes.h>
#include <occt_ph/support/precision.h>

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <fstream>
#include <iostream>
#include <utility>
#include <vector>

namespace occt_ph::cli {
namespace {

constexpr std::array<int, 6> kFatalSignals{SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGALRM};

// Far slower than OCCT reads any sound file.
constexpr unsigned kPatienceSeconds = 30;
constexpr std::uintmax_t kSlowestBytesPerSecond = 20'000;

// A signal handler can reach only what is global, and may not allocate.
struct LastWords {
  std::function<std::string(const std::string&)> format;
  std::string out, error;
  int out_descriptor = STDOUT_FILENO;
} last_words;

void give_up(int /*signal*/) {
  [[maybe_unused]] const auto written =
      write(last_words.out_descriptor, last_words.out.data(), last_words.out.size()) +
      write(STDERR_FILENO, last_words.error.data(), last_words.error.size());
  _exit(1);
}

/// Also hides what OCCT's readers print straight to standard output.
class CrashGuard {
 public:
  explicit CrashGuard(const std::filesystem::path& path) : stack_(1 << 16) {
    const std::string sentence = "Cannot read \"" + path.u8string() + "\": the file is damaged.";
    last_words.out = last_words.format ? last_words.format(sentence) : "";
    last_words.error = "occt-ph: " + sentence + "\n";
    last_words.out_descriptor = dup(STDOUT_FILENO);
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    close(nowhere);

    use_stack(0);
    struct sigaction action {};
    action.sa_handler = give_up;
    action.sa_flags = SA_ONSTACK;
    for (std::size_t i = 0; i < kFatalSignals.size(); ++i)
      sigaction(kFatalSignals[i], &action, &previous_[i]);
    std::error_code unknown;
    const std::uintmax_t size = std::filesystem::file_size(path, unknown);
    alarm(kPatienceSeconds + static_cast<unsigned>(unknown ? 0 : size / kSlowestBytesPerSecond));
  }
  CrashGuard(const CrashGuard&) = delete;
  CrashGuard& operator=(const CrashGuard&) = delete;

  ~CrashGuard() {
    alarm(0);
    for (std::size_t i = 0; i < kFatalSignals.size(); ++i)
      sigaction(kFatalSignals[i], &previous_[i], nullptr);
    use_stack(SS_DISABLE);
    std::cout.flush();
    dup2(last_words.out_descriptor, STDOUT_FILENO);
    close(last_words.out_descriptor);
  }

 private:
  // A file that refers to itself overflows the ordinary stack.
  void use_stack(int flags) {
    stack_t stack{};
    stack.ss_sp = stack_.data();
    stack.ss_size = stack_.size();
    stack.ss_flags = flags;
    sigaltstack(&stack, nullptr);
  }

  std::vector<char> stack_;
  std::array<struct sigaction, kFatalSignals.size()> previous_{};
};

std::string bytes_of(const std::filesystem::path& path) {
  detail::require_readable(path);
  std::string bytes(std::filesystem::file_size(path), 0);
  if (!std::ifstream(path, std::ios::binary).read(bytes.data(), static_cast<std::streamsize>(bytes.size())))
    throw Error(ErrorCode::File, "Cannot read \"" + path.u8string() + "\" to its end.");
  return bytes;
}

Input without_layers(const InputFile& file) {
  Input input;
  input.pens = {Pen()};
  input.rest.layers = {Layer{"0"}};
  if (!file.layers.work.empty() || !file.layers.keep.empty())
    input.notes.emplace_back("Only DXF and SVG have layers, so --layer and --keep-layer have no effect.");
  return input;
}

Input read_drawing(const InputFile& file, DrawingFormat format, double tolerance) {
  DrawingFile drawing = parse_drawing(bytes_of(file.path), format, file.unit);
  file.work_begins();
  Input input;
  input.overview = {drawing.unit, drawing.unit_known, detail::box_around(drawing.figures), drawing.layers,
                    detail::edges_by_layer(drawing)};
  static_cast<DrawingSource&>(input) = choose_layers(std::move(drawing), file.layers, tolerance);
  input.notes = std::exchange(input.rest.notes, {});
  file.shape_is_read(input.shape);
  return input;
}

void scale_shape(Shape& shape, double factor) {
  const detail::Affine scaling = detail::Affine::scale({factor, factor, factor});
  for (Face& face : shape.faces) scaling.move(face.wires);
  scaling.move(shape.wires);
  for (Edge& edge : shape.edges) scaling.move(edge);
  shape.uncertainty *= factor;
}

}  // namespace

void set_last_words(std::function<std::string(const std::string&)> format) {
  last_words.format = std::move(format);
}

Input read_shape_input(const InputFile& file, double tolerance) {
  detail::check_tolerance_and_gap(tolerance, std::nullopt);
  require_shape_name(file.path);
  if (const std::optional<DrawingFormat> format = drawing_format(file.path))
    return read_drawing(file, *format, tolerance);
  const TopoDS_Shape shape = [&] {
    const CrashGuard guard(file.path);
    return read_shape(file.path);
  }();
  file.work_begins();
  Input input = without_layers(file);
  const bool scales = file.unit && detail::find_format(file.path) == detail::Format::Brep;
  input.shape = from_occt(shape, scales ? tolerance / *file.unit : tolerance);
  if (scales) scale_shape(input.shape, *file.unit);
  file.shape_is_read(input.shape);
  if (file.unit && !scales)
    input.notes.emplace_back("STEP and IGES name their unit, so --units has no effect.");
  return input;
}

Input read_input(const InputFile& file, std::optional<double> scale, double tolerance) {
  if (detail::find_format(file.path) || drawing_format(file.path)) {
    detail::require_option(!scale, "A scale goes only with a point file.");
    return read_shape_input(file, tolerance);
  }
  for (const char* other :
       {".dwg", ".svgz", ".ai", ".eps", ".pdf", ".stl", ".obj", ".fcstd", ".xlsx", ".xls", ".ods"})
    detail::require_option(
        extension_of(file.path) != other,
        "The format of \"" + file.path.u8string() +
            "\" is not one that occt-ph reads. Export it as DXF, SVG, STEP, IGES, BREP or CSV.");
  Input input = without_layers(file);
  input.points = parse_points(bytes_of(file.path), scale.value_or(1) * file.unit.value_or(1));
  input.notes.insert(input.notes.end(), input.points.notes.begin(), input.points.notes.end());
  file.work_begins();
  return input;
}

}  // namespace occt_ph::cli
