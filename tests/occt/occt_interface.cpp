// MakeOffset beside the original, and the operations on OCCT's shapes and curves.
#include <occt_ph/occt/make_offset.h>
#include <occt_ph/occt/operations.h>
#include <occt_ph/occt/shapes.h>

#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepGProp.hxx>
#include <BRepOffsetAPI_MakeOffset.hxx>
#include <BRep_Builder.hxx>
#include <GProp_GProps.hxx>
#include <Geom2dAPI_ProjectPointOnCurve.hxx>
#include <Geom2d_Ellipse.hxx>
#include <Geom2d_TrimmedCurve.hxx>
#include <GeomAPI_ProjectPointOnCurve.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Line.hxx>
#include <Message_ProgressIndicator.hxx>
#include <StdFail_NotDone.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <boost/test/unit_test.hpp>

#include "shapes.h"

using namespace occt_ph;
using namespace testing;

namespace {

GProp_GProps along(const TopoDS_Shape& shape) {
  GProp_GProps properties;
  BRepGProp::LinearProperties(shape, properties);
  return properties;
}

void check_same_curves(const TopoDS_Shape& ours, const TopoDS_Shape& theirs) {
  BOOST_TEST(ours.ShapeType() == theirs.ShapeType());
  BOOST_TEST(std::abs(along(ours).Mass() - along(theirs).Mass()) < 0.01);
  BOOST_TEST(along(ours).CentreOfMass().Distance(along(theirs).CentreOfMass()) < 0.01);
}

template <class... Arguments>
void check_beside_original(double distance, double altitude, const Arguments&... arguments) {
  MakeOffset ours(arguments...);
  BRepOffsetAPI_MakeOffset theirs(arguments...);
  ours.Perform(distance, altitude), theirs.Perform(distance, altitude);
  BOOST_REQUIRE(ours.IsDone());
  BOOST_REQUIRE(theirs.IsDone());
  check_same_curves(ours.Shape(), theirs.Shape());
}

TopoDS_Wire occt_wire(const Wire& wire) { return TopoDS::Wire(to_occt(wires({wire}))); }
Wire bracket() { return polygon({0, 40, {40, 10}, {15, 10}, {15, 30}, {0, 30}}); }

struct Impatient : Message_ProgressIndicator {
  bool breaks = false;
  void Show(const Message_ProgressScope& /*scope*/, bool /*force*/) override {}
  bool UserBreak() override { return breaks; }
};

}  // namespace

BOOST_AUTO_TEST_SUITE(occt_interface)

BOOST_AUTO_TEST_CASE(closed_spines_give_what_the_original_gives) {
  const TopoDS_Face plate =
      TopoDS::Face(to_occt(face({bracket(), reversed_wire(rectangle({5, 5}, {10, 20}))})));
  for (const double distance : {-1.0, 2.0})
    for (const GeomAbs_JoinType join : {GeomAbs_Arc, GeomAbs_Intersection})
      BOOST_TEST_CONTEXT(distance << " " << join) {
        // The original cannot shrink this face with sharp joins.
        if (distance > 0 || join == GeomAbs_Arc)
          BOOST_TEST_CONTEXT("face") check_beside_original(distance, 3, plate, join);
        BOOST_TEST_CONTEXT("wire") check_beside_original(distance, 0, occt_wire(bracket()), join);
        BOOST_TEST_CONTEXT("clockwise")
        check_beside_original(distance, 0, occt_wire(reversed_wire(bracket())), join);
      }
  MakeOffset sharp(plate, GeomAbs_Intersection);
  sharp.Perform(-1);
  BOOST_TEST(std::abs(along(sharp.Shape()).Mass() - (132 + 48)) < 1e-9);
  check_beside_original(2, 0, occt_wire(ellipse(30, 12)));
}

BOOST_AUTO_TEST_CASE(open_spines_give_what_the_original_gives) {
  for (const double turn : {12.0, -12.0}) BOOST_TEST_CONTEXT(turn) {
      const TopoDS_Wire hook = occt_wire(polyline({0, 20, {25, turn}}));
      BOOST_TEST_CONTEXT("around") check_beside_original(2, 0, hook);
      for (const double distance : {-2.0, 2.0})
        BOOST_TEST_CONTEXT(distance) check_beside_original(distance, 0, hook, GeomAbs_Arc, true);
    }
}

BOOST_AUTO_TEST_CASE(each_edge_and_vertex_generates_what_it_does_in_the_original) {
  const TopoDS_Wire spine = occt_wire(bracket());
  MakeOffset ours;
  ours.Init(GeomAbs_Arc);
  ours.AddWire(spine);
  BRepOffsetAPI_MakeOffset theirs(spine);
  ours.Perform(2), theirs.Perform(2);
  for (const TopAbs_ShapeEnum kind : {TopAbs_EDGE, TopAbs_VERTEX})
    for (TopExp_Explorer parts(spine, kind); parts.More(); parts.Next()) {
      const auto made = ours.Generated(parts.Current()), wanted = theirs.Generated(parts.Current());
      BOOST_REQUIRE_EQUAL(made.Extent(), wanted.Extent());
      if (!made.IsEmpty()) check_same_curves(made.First(), wanted.First());
    }
}

BOOST_AUTO_TEST_CASE(a_failure_is_not_done_and_says_why) {
  MakeOffset maker(occt_wire(bracket()));
  Impatient indicator;
  maker.Perform(1, 0, indicator.Start());
  BOOST_TEST(maker.IsDone());
  BOOST_TEST(indicator.GetPosition() > 0.99);
  indicator.breaks = true;
  maker.Perform(1, 0, indicator.Start());
  BOOST_TEST((!maker.IsDone() && maker.Failure()->code() == ErrorCode::Cancelled));
  maker.Perform(-50);
  BOOST_TEST((!maker.IsDone() && maker.Failure()->code() == ErrorCode::NoSolution));
  BOOST_CHECK_THROW(maker.Shape(), StdFail_NotDone);
  MakeOffset empty;
  empty.Perform(1);
  BOOST_TEST((empty.Failure()->code() == ErrorCode::NoEdges));
}

BOOST_AUTO_TEST_CASE(every_operation_takes_a_shape) {
  const TopoDS_Shape plate = to_occt(face({bracket()})), oval = occt_wire(ellipse(30, 12));
  BOOST_TEST(relieve_with_report(plate, 3).report.relieved == 1U);
  BOOST_TEST(along(smooth_corners(plate, 1)).Mass() < 139);
  BOOST_TEST(std::abs(along(convert(oval, Target::Arcs)).Mass() - inspect(oval).length) < 0.01);
  BOOST_TEST(fair_with_report(oval, 0.05).report.error_bound <= 0.05);
  BOOST_TEST(curvature_comb(oval).extrema.size() == 4U);
  BOOST_TEST(
      !transition(to_occt(loose({line(0, 10), testing::bezier({{20, 5}, {30, 9}, {40, 5}})}))).IsNull());

  std::vector<Xy> ring;
  TopoDS_Compound vertices;
  BRep_Builder().MakeCompound(vertices);
  for (int i = 0; i < 100; ++i) {
    const Xy p = ring.emplace_back(std::polar(10.0, i * testing::kPi / 50));
    if (i <= 50) BRep_Builder().Add(vertices, BRepBuilderAPI_MakeVertex({p.real(), p.imag(), 0}).Shape());
  }
  BOOST_TEST(refit_with_report(occt_wire(polygon(ring)), 0.02).report.arcs == 1U);
  BOOST_TEST(std::abs(along(refit(vertices, 0.02)).Mass() - 10 * testing::kPi) < 0.05);
  BOOST_TEST(std::abs(along(interpolate(occt_wire(polygon(ring)), SplineKind::Biarcs)).Mass() -
                      20 * testing::kPi) < 1e-6);
}

BOOST_AUTO_TEST_CASE(curves_give_curves) {
  const Handle(Geom_Curve) oval = new Geom_Ellipse(gp_Ax2({1, 2, 3}, {1, 1, 1}), 30, 12);
  const std::vector<Curves> grown = offset(oval, 2);
  BOOST_REQUIRE(grown.size() == 1U && !grown[0].empty());
  for (const Handle(Geom_Curve) & curve : grown[0]) {
    const gp_Pnt middle = curve->Value((curve->FirstParameter() + curve->LastParameter()) / 2);
    BOOST_TEST(std::abs(GeomAPI_ProjectPointOnCurve(middle, oval).LowerDistance() - 2) <= 1e-3);
  }
  const Handle(Geom2d_Curve) half = new Geom2d_TrimmedCurve(new Geom2d_Ellipse(gp_Ax2d(), 30, 12), 0, 3);
  for (const Curves2d& path :
       {convert(half, Target::Arcs), convert(half, Target::Conics), convert(half, Target::Ph),
        fair(half, 1e-3), convert(Handle(Geom2d_Curve)(half->Reversed()), Target::Arcs)}) {
    BOOST_REQUIRE(!path.empty());
    gp_Pnt2d end = path[0]->Value(path[0]->FirstParameter());
    for (const Handle(Geom2d_Curve) & curve : path) {
      BOOST_TEST(curve->Value(curve->FirstParameter()).Distance(end) < 1e-9);
      end = curve->Value(curve->LastParameter());
      const gp_Pnt2d inner = curve->Value(0.3 * curve->FirstParameter() + 0.7 * curve->LastParameter());
      BOOST_TEST(Geom2dAPI_ProjectPointOnCurve(inner, half).LowerDistance() <= 1e-3);
    }
  }
  const Handle(Geom2d_Curve) inside = offset(half, 2).at(0).at(0);
  BOOST_TEST(inside->Value(inside->FirstParameter()).Distance({28, 0}) < 1e-9);
  BOOST_CHECK_EXCEPTION(offset(Handle(Geom_Curve)(new Geom_Line(gp::OX())), 1), Error,
                        says(ErrorCode::InvalidGeometry, "no end"));
}

BOOST_AUTO_TEST_SUITE_END()
