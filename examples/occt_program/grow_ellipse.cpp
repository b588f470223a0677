// Grows an ellipse by 2 mm, and writes the face as STEP.
#include <occt_ph/occt/files.h>
#include <occt_ph/occt/offset.h>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Elips.hxx>

#include <iostream>

int main() {
  const TopoDS_Edge edge = BRepBuilderAPI_MakeEdge(gp_Elips(gp::XOY(), 30, 12));
  const TopoDS_Face ellipse = BRepBuilderAPI_MakeFace(BRepBuilderAPI_MakeWire(edge).Wire());
  try {
    occt_ph::OffsetOptions options;
    options.tolerance = 1e-4;
    const TopoDS_Shape grown = occt_ph::offset(ellipse, 2, options);
    occt_ph::write_shape(grown, "grown.step");

    GProp_GProps properties;
    BRepGProp::SurfaceProperties(grown, properties);
    std::cout << "Area: " << properties.Mass() << '\n';
  } catch (const occt_ph::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
