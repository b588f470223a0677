// Internal. Options and reports by name, written once for the command line and for Python.
#pragma once

#include <occt_ph/geometry/report.h>
#include <occt_ph/geometry/shape.h>

#include <functional>
#include <optional>

namespace occt_ph::detail {

struct Field;
struct Value;
using Record = std::vector<Field>;
using List = std::vector<Value>;

struct Value {
  std::variant<std::monostate, bool, std::size_t, double, std::string, List, Record> held;
};

struct Field {
  std::string name;
  Value value;
};

template <class T>
Value value_of(const T& value) {
  return {value};
}
inline Value value_of(Vec3 p) { return {List{{p.x}, {p.y}, {p.z}}}; }
template <class T>
Value value_of(const std::optional<T>& value) {
  return value ? value_of(*value) : Value{};
}
template <class T>
Value list_of(const std::vector<T>& values) {
  List list;
  for (const T& value : values) list.push_back(value_of(value));
  return {std::move(list)};
}

inline Record record_of(const Report& report) {
  return {{"error_bound", {report.error_bound}},
          {"faces", {report.faces}},
          {"wires", {report.wires}},
          {"edges", {report.edges}},
          {"poles", {report.poles}},
          {"notes", list_of(report.notes)},
          {"widest_gap", {report.widest_gap}}};
}

inline Record record_of(const CurveReport& report) {
  Record record = record_of(static_cast<const Report&>(report));
  record.push_back({"length", {report.length}});
  return record;
}

/// One of some words, which are in the order of an enum's values.
struct Choice {
  std::vector<std::string> words;
  std::function<void(std::size_t)> choose;
};

template <class Enum, class Target>
Choice choice(Target& target, std::vector<std::string> words) {
  return {std::move(words), [&target](std::size_t index) { target = static_cast<Enum>(index); }};
}

/// Names have underscores; the command line spells them with hyphens.
struct Option {
  const char* name;
  std::variant<bool*, int*, double*, std::optional<int>*, std::optional<double>*, Vec3*, std::optional<Vec3>*,
               std::vector<double>*, std::vector<Vec3>*, Choice>
      target;
  const char* help;
};

using Options = std::vector<Option>;

constexpr const char* kNormalHelp = "The side from which the plane is seen (default +Z, else -Y, else +X)";
constexpr const char* kGapHelp = "Join ends this close, in mm (default 0.01; less in shapes under 10 mm)";
constexpr const char* kToleranceHelp = "The most that the result may be off, in mm (default 0.001)";

}  // namespace occt_ph::detail
