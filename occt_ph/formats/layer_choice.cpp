// From a drawing to the shape that an operation works on.
#include <occt_ph/formats/drawing_reading.h>
#include <occt_ph/formats/figures.h>
#include <occt_ph/formats/fill_rule.h>
#include <occt_ph/formats/text.h>
#include <occt_ph/nurbs/edges.h>
#include <occt_ph/support/precision.h>
#include <occt_ph/support/watch.h>
#include <occt_ph/support/wording.h>

#include <utility>

namespace occt_ph {
namespace {

using namespace detail;

enum class LayerUse { None, Work, Keep };

class LayerSorter {
 public:
  explicit LayerSorter(DrawingFile& drawing) : drawing_(drawing), edges_(edges_by_layer(drawing)) {
    for (std::size_t i = edges_.size(); i-- > 0;) {
      const std::optional<std::size_t> parent = drawing.layers[i].parent;
      require_option(!parent || *parent < i, "A layer must come after its parent.");
      if (parent) edges_[*parent] += edges_[i];
    }
  }

  std::vector<LayerUse> uses(const LayerChoice& choice) {
    std::vector<LayerUse> found(edges_.size(), LayerUse::None);
    for (const std::string& name : choice.work) mark(name, LayerUse::Work, found);
    for (const std::string& name : choice.keep) mark(name, LayerUse::Keep, found);
    const LayerUse usual = choice.work.empty() ? LayerUse::Work : LayerUse::None;
    for (std::size_t i = 0; i < found.size(); ++i)
      if (const std::optional<std::size_t> parent = drawing_.layers[i].parent; found[i] == LayerUse::None)
        found[i] = parent ? found[*parent] : usual;
    return found;
  }

 private:
  void mark(const std::string& name, LayerUse use, std::vector<LayerUse>& uses) {
    const std::string key = folded(name);
    std::optional<std::size_t> edges;
    for (std::size_t i = 0; i < uses.size(); ++i) {
      if (folded(drawing_.layers[i].name) != key) continue;
      require_option(uses[i] == LayerUse::None || uses[i] == use,
                     "The layer " + in_quotes(name) + " cannot be both worked on and kept.");
      uses[i] = use;
      edges = edges.value_or(0) + edges_[i];
    }
    if (!edges)
      throw Error(ErrorCode::InvalidOption, "There is no layer " + in_quotes(name) + ". " + layer_list());
    if (edges == 0U)
      drawing_.notes.push_back("The layer " + in_quotes(name) + " is hidden, or has no curves.");
  }

  std::string layer_list() const {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < edges_.size(); ++i)
      if (edges_[i] > 0) names.push_back('"' + printable(drawing_.layers[i].name) + '"');
    return names.empty() ? "The drawing has no curves." : "The drawing has curves on " + listed(names) + ".";
  }

  DrawingFile& drawing_;
  std::vector<std::size_t> edges_;  // with those of the layers inside
};

/// Returns the error.
double outline_fills(std::vector<Figure>& figures, double tolerance, std::vector<std::string>& notes) {
  std::vector<Figure*> filled;
  for (Figure& figure : figures)
    if (figure.fill) filled.push_back(&figure);
  if (filled.empty()) return 0;
  std::vector<double> errors(filled.size());
  Watch().for_each(filled.size(), filled.size(), 1,
                   [&](std::size_t i) { errors[i] = outline_fill(*filled[i], tolerance); });
  const std::size_t empty =
      std::count_if(filled.begin(), filled.end(), [](const Figure* figure) { return figure->wires.empty(); });
  if (empty > 0) notes.push_back("Left out " + count_text(empty, "filled element") + " of no area.");
  return *std::max_element(errors.begin(), errors.end());
}

// An edge on its own stays loose, so that it can meet others at a fork.
void gather(std::vector<Figure>& figures, DrawingSource& source) {
  const auto is_loose = [](const Wire& wire) { return !wire.closed && wire.edges.size() == 1; };
  std::size_t wires = 0, loose = 0, edges = 0;
  for (const Figure& figure : figures)
    for (const Wire& wire : figure.wires) ++(is_loose(wire) ? loose : wires), edges += wire.edges.size();
  std::vector<Pen> of_loose;
  source.shape.wires.reserve(wires), source.shape.edges.reserve(loose);
  source.pens.reserve(edges), of_loose.reserve(loose);
  for (Figure& figure : figures)
    for (Wire& wire : std::exchange(figure.wires, {})) {
      if (is_loose(wire)) {
        of_loose.push_back(figure.pen);
        source.shape.edges.push_back(std::move(wire.edges.front()));
      } else {
        source.pens.insert(source.pens.end(), wire.edges.size(), figure.pen);
        source.shape.wires.push_back(std::move(wire));
      }
    }
  source.pens.insert(source.pens.end(), of_loose.begin(), of_loose.end());
}

void note_heights(const Shape& shape, double tolerance, std::vector<std::string>& notes) {
  double low = kInfinity, high = -kInfinity;
  for_each_edge(shape, [&](const Edge& edge) {
    for (const Vec3 end : {start_point(edge), end_point(edge)})
      low = std::min(low, end.z), high = std::max(high, end.z);
  });
  if (high - low > tolerance)
    notes.push_back("The drawing's z runs from " + number_text(low) + " to " + length_text(high) +
                    ". Curves in different planes do not join or nest.");
}

}  // namespace

DrawingSource choose_layers(DrawingFile drawing, const LayerChoice& choice, double tolerance) {
  check_tolerance_and_gap(tolerance, std::nullopt);
  const std::vector<LayerUse> uses = LayerSorter(drawing).uses(choice);
  std::vector<Figure> figures = std::exchange(drawing.figures, {});
  for (Figure& figure : figures) {
    figure.kept = uses[figure.pen.layer] == LayerUse::Keep;
    if (uses[figure.pen.layer] == LayerUse::Work) continue;
    if (figure.kept) drawing.figures.push_back(std::move(figure));
    figure = {};
  }
  DrawingSource source;
  source.shape.uncertainty = drawing.uncertainty + outline_fills(figures, tolerance, drawing.notes);
  gather(figures, source);
  if (source.pens.empty()) {
    std::string sentence = "The drawing has no curves to work on.";
    for (const std::string& note : drawing.notes) sentence += " " + note;
    throw Error(ErrorCode::NoEdges, sentence);
  }
  note_heights(source.shape, tolerance, drawing.notes);
  source.rest = std::move(drawing);
  return source;
}

}  // namespace occt_ph
