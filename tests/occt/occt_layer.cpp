#include <occt_ph/occt/curves.h>
#include <occt_ph/occt/files.h>
#include <occt_ph/occt/offset.h>
#include <occt_ph/occt/shapes.h>

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_BezierCurve.hxx>
#include <Geom2d_Circle.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Hyperbola.hxx>
#include <Geom_Line.hxx>
#include <Geom_OffsetCurve.hxx>
#include <Geom_Parabola.hxx>
#include <Geom_Plane.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <boost/test/unit_test.hpp>

#include "random_cases.h"
#include "scratch_folder.h"

using namespace occt_ph;
using namespace testing;

namespace {

Nurbs periodic_rational() {
  return {3,
          {{0, 0, 0}, {20, -9, 0}, {41, 2, 0}, {44, 22, 0}, {22, 31, 0}, {-3, 20, 0}},
          {1, 2, 0.7, 1, 1.5, 1},
          {0, 1, 2.5, 3, 5},
          {2, 1, 2, 1, 2},
          true};
}

double occt_area(const TopoDS_Shape& shape) {
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(shape, properties);
  return properties.Mass();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(occt_layer)

BOOST_AUTO_TEST_CASE(splines_convert_both_ways) {
  const Nurbs curve = periodic_rational();
  const Handle(Geom_BSplineCurve) spatial = to_geom_bspline(curve);
  const Handle(Geom2d_BSplineCurve) flat = to_geom2d_bspline(curve);
  for (const Nurbs& back : {from_occt(*spatial), from_occt(*flat)}) {
    BOOST_TEST((back.periodic && back.weights == curve.weights && back.knots == curve.knots));
    for (const double u : {-1.2, 0.0, 0.7, 2.5, 4.9, 6.1}) {
      BOOST_TEST(norm2(xy(point_at(back, u)) - Xy(spatial->Value(u).X(), spatial->Value(u).Y())) < 1e-12);
      BOOST_TEST(norm2(xy(point_at(back, u)) - Xy(flat->Value(u).X(), flat->Value(u).Y())) < 1e-12);
    }
  }
}

BOOST_AUTO_TEST_CASE(beziers_convert_both_ways) {
  const Nurbs curve = testing::bezier({0, {1, 2}, {3, 2}, 4}, {1, 2, 3, 1});
  BOOST_TEST(hausdorff(loose({from_occt(*to_geom_bezier(curve))}), loose({curve})) < 1e-12);
  BOOST_TEST(hausdorff(loose({from_occt(*to_geom2d_bezier(curve))}), loose({curve})) < 1e-12);
  BOOST_CHECK_EXCEPTION(to_geom_bezier(periodic_rational()), Error,
                        says(ErrorCode::InvalidGeometry, "several spans"));
  BOOST_CHECK_EXCEPTION(to_geom2d_bspline(occt_ph::bezier({{}, {1, 1, 1}})), Error,
                        says(ErrorCode::NotPlanar, "z = 0"));
}

BOOST_AUTO_TEST_CASE(every_kind_of_curve_is_offset_along_its_normals) {
  const gp_Ax2 axes({3, 4, 0}, gp::DZ(), {1, 1, 0});
  const Handle(Geom_Curve) spline = to_geom_bspline(periodic_rational()),
                           ellipse = new Geom_Ellipse(axes, 20, 12), circle = new Geom_Circle(axes, 9);
  const std::vector<TopoDS_Edge> edges{
      BRepBuilderAPI_MakeEdge(new Geom_Line(gp::OX()), -3, 9),
      BRepBuilderAPI_MakeEdge(circle, 5, 8),
      BRepBuilderAPI_MakeEdge(ellipse, 1, 6),
      BRepBuilderAPI_MakeEdge(new Geom_Parabola(axes, 4), -9, 12),
      BRepBuilderAPI_MakeEdge(new Geom_Hyperbola(axes, 8, 6), -1, 2),
      BRepBuilderAPI_MakeEdge(to_geom_bezier(testing::bezier({0, {10, 20}, {30, -9}, 40})), 0.1, 0.9),
      BRepBuilderAPI_MakeEdge(new Geom_TrimmedCurve(spline, 4, 6.5)),
      BRepBuilderAPI_MakeEdge(new Geom_OffsetCurve(ellipse, 2, gp::DZ()), 0.5, 4),
      BRepBuilderAPI_MakeEdge(new Geom_OffsetCurve(circle, 2, -gp::DZ()), 0.5, 4),
      BRepBuilderAPI_MakeEdge(new Geom2d_Circle(gp::OX2d(), 7), new Geom_Plane(gp::XOY()), 0, 2)};
  OffsetOptions options;
  options.tolerance = 1e-6;
  for (const TopoDS_Edge& edge : edges) {
    const OcctOffsetResult result = offset_with_report(edge, 0.8, options);
    BOOST_TEST(result.shape.ShapeType() == TopAbs_WIRE);
    BOOST_TEST(BRepCheck_Analyzer(result.shape).IsValid());
    const Outline outline(from_occt(result.shape));
    const BRepAdaptor_Curve curve(edge);
    for (int i = 0; i <= 40; ++i) {
      gp_Pnt p;
      gp_Vec v;
      curve.D1(curve.FirstParameter() + (curve.LastParameter() - curve.FirstParameter()) * i / 40, p, v);
      BOOST_TEST(outline.distance(Xy(p.X(), p.Y()) + Xy(-v.Y(), v.X()) * (0.8 / v.Magnitude())) <=
                 result.report.error_bound + 1e-11);
    }
  }
}

BOOST_AUTO_TEST_CASE(random_results_are_valid_and_measure_right) {
  for (const unsigned seed : seeds(60)) {
    Random random(seed);
    Case job = plain_case(random);
    job.options.fill = seed % 3 == 0 && (job.open || !job.overlapping);  // or holes would touch
    const Shape result = offset(job.source, job.distance, job.options).shape;
    const TopoDS_Shape shape = to_occt(result);
    BOOST_TEST(BRepCheck_Analyzer(shape).IsValid(), "seed " << seed << " is invalid");
    if (result.faces.empty() || job.options.fill) continue;
    const double area = area_of(result), error = std::abs(occt_area(shape) - area);
    BOOST_TEST(error <= 1e-3 * std::max(area, 10.0),
               "seed " << seed << " is off by " << error << " in " << area);
  }
}

BOOST_AUTO_TEST_CASE(results_survive_each_format) {
  const ScratchFolder folder;
  const Shape source = mapped(face({{{periodic_rational()}, true}, circle({20, 10}, 4)}), [](Vec3 p) {
    return Vec3{p.x + 1e5, p.y, p.z};
  });
  const TopoDS_Shape result = offset(to_occt(source), 1.5);
  for (const char* name : {"a.step", "b.STP", "c.iges", "d.IgS", "e.brep"}) {
    write_shape(result, folder.path / name);
    const TopoDS_Shape read = read_shape(folder.path / name);
    BOOST_TEST(BRepCheck_Analyzer(read).IsValid(), name);
    BOOST_TEST(hausdorff(from_occt(read), from_occt(result)) < 1e-9, name);
    BOOST_TEST(from_occt(read).faces.size() == 1, name);
  }
}

BOOST_AUTO_TEST_CASE(a_base_is_still_ph_after_step) {
  const ScratchFolder folder;
  OffsetOptions options;
  options.keep_base = true;
  write_shape(offset_with_report(to_occt(face({ellipse(40, 15)})), 1, options).base,
              folder.path / "base.step");
  const OffsetReport again = offset_with_report(read_shape(folder.path / "base.step"), 3).report;
  BOOST_TEST(again.exact);
  BOOST_TEST(again.error_bound < 1e-9);
}

BOOST_AUTO_TEST_CASE(nothing_left_is_an_empty_compound) {
  const TopoDS_Shape result = offset(to_occt(face({circle(0, 2)})), -3);
  BOOST_TEST((result.ShapeType() == TopAbs_COMPOUND && result.NbChildren() == 0));
  BOOST_CHECK_EXCEPTION(offset(TopoDS_Shape(), 1), Error, says(ErrorCode::NoEdges, "no edges"));
}

BOOST_AUTO_TEST_SUITE_END()
