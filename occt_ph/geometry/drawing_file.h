// DXF and SVG drawings. In memory they are in mm, with y up. See docs/drawings.md.
#pragma once

#include <occt_ph/geometry/error.h>
#include <occt_ph/geometry/point2.h>
#include <occt_ph/geometry/report.h>
#include <occt_ph/geometry/shape.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace occt_ph {

enum class DrawingFormat { Dxf, Svg };

struct Color {
  std::uint32_t rgb = 0;  ///< As 0xRRGGBB.
  int index = 0;          ///< Its number in DXF, from 1 to 255; or 0, for the nearest.
};

struct Layer {
  std::string name;  ///< In UTF-8.
  Color color = {};
  std::optional<std::size_t> parent = {};  ///< SVG's layers nest. A parent comes before its children.
};

struct Pen {
  std::size_t layer = 0;
  std::optional<Color> color = {};  ///< By default the layer's.
  double width = 0;                 ///< Of the stroke; 0 if the file names none.
};

struct Fill {
  Color color;
  bool even_odd = false;  ///< Otherwise it holds all that its wires wind around.
  bool stroked = false;
};

/// One entity or element. In each wire, an edge starts where the last one ended.
struct Figure {
  std::vector<Wire> wires;
  Pen pen = {};
  std::optional<Fill> fill = {};
  bool kept = false;  ///< It is written exactly where the format can, whatever form is asked for.
};

/// The page of an SVG.
struct Page {
  std::string width, height, view_box, aspect_ratio;  ///< Its attributes as they were; empty if missing.
  Point2 size;                                        ///< Zero if the file does not say.
  Point2 origin;                                      ///< Where the file's (0, 0) is.
  Point2 scale;                                       ///< The size of the file's unit along x and along y.
};

struct DrawingFile {
  std::vector<Layer> layers;
  std::vector<Figure> figures;
  double unit = 1;                      ///< The size of the file's unit.
  bool unit_known = true;               ///< The file or the caller has named it.
  std::optional<Page> page = {};        ///< Its bottom left corner is the origin.
  double uncertainty = 0;               ///< How far the figures may be from the curves that they stand for.
  std::vector<std::string> notes = {};  ///< Sentences for the user, on what was assumed or left out.
};

/// Reads the bytes of a file, exactly. `unit` is for a file that names none. Throws Error, naming the line,
/// where the file is broken or past a limit.
DrawingFile parse_drawing(std::string_view bytes, DrawingFormat format, std::optional<double> unit = {});

/// Names of layers, in any letter case. Each takes in the layers inside it.
struct LayerChoice {
  std::vector<std::string> work = {};  ///< By default all that are not kept.
  std::vector<std::string> keep = {};
};

/// What an operation works on, and what it takes to draw the result like its source.
struct DrawingSource {
  Shape shape;
  std::vector<Pen> pens;  ///< One for each edge, as origins count them.
  DrawingFile rest;       ///< The drawing with only the figures that are kept.
};

/// Each filled figure gives the outline of what it holds, closely enough for a job of this tolerance. Throws
/// Error if a name is no layer's, or there is nothing to work on.
DrawingSource choose_layers(DrawingFile drawing, const LayerChoice& choice = {}, double tolerance = 1e-3);

/// Adds a result, each edge with the pen of its origin. A shape that is no result is its own source, and its
/// edges are put end to end. Edges past the end of `pens` have the last one.
void add_shape(DrawingFile& drawing, const Shape& shape, const std::vector<Pen>& pens);

/// What curves other than lines and arcs are written as.
enum class DrawingForm {
  Exact,   ///< As they are. SVG holds no rational curve and none above degree 3, so those become cubics.
  Cubics,  ///< Polynomials of degree 3 at most.
  Arcs,
};

/// Set members by name: later releases add more at the end.
struct PrintOptions {
  double tolerance = 1e-3;  ///< Covers the drawing's uncertainty, the form and the printed digits.
  std::optional<DrawingForm> form = {};  ///< By default arcs for DXF, and cubics for SVG.
  Progress progress = {};
};

struct PrintedDrawing {
  std::string bytes;
  Report report;          ///< It counts the figures that are not kept.
  bool refitted = false;  ///< Some of those have changed their form.
};

/// A drawing that is not parallel to XY is laid into it, as the front or the right view would show it. The
/// error is measured in that view.
PrintedDrawing print_drawing(DrawingFile drawing, DrawingFormat format, const PrintOptions& options = {});

}  // namespace occt_ph
