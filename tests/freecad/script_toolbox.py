"""freecad.occt_ph.ph against closed forms and reference values."""

import cmath
import math

import Part
from figures import DocumentCase, distances, points
from freecad import occt_ph
from freecad.occt_ph import ph

ARCH = [0, 0.2 + 0.6j, 0.7 + 0.8j, 1 + 0.2j]
ARCH_ENDS = (ARCH[0], 3 * (ARCH[1] - ARCH[0]), ARCH[3], 3 * (ARCH[3] - ARCH[2]))
BOW_ENDS = (0, 1 + 1j, 1, 1 - 1j)


def at(poles, t):
    n = len(poles) - 1
    return sum(math.comb(n, k) * t**k * (1 - t) ** (n - k) * pole for k, pole in enumerate(poles))


def left_of(poles, t, distance):
    heading = at([b - a for a, b in zip(poles, poles[1:])], t)
    return at(poles, t) + 1j * distance * heading / abs(heading)


def edge_of(poles):
    curve = Part.BezierCurve()
    curve.setPoles(points((complex(p).real, complex(p).imag) for p in poles))
    return curve.toShape()


class Toolbox(DocumentCase):
    def assertSame(self, values, expected, delta=1e-11):
        self.assertEqual(len(values), len(expected))
        self.assertAllNear([a - b for a, b in zip(values, expected)], 0, delta)

    def test_a_curve_and_its_measures(self):
        # The preimage 1 + it has the speed 1 + t^2 and the curvature 2 / (1 + t^2)^2.
        curve = ph.PhCurve(start=5j, preimage=[1, 1 + 1j])
        self.assertEqual((curve.degree, curve.preimage), (3, [1, 1 + 1j]))
        self.assertSame(curve.control_points, [5j, 1 / 3 + 5j, 2 / 3 + 16j / 3, 2 / 3 + 6j])
        self.assertSame([curve.point(0.5), curve.derivative(0.5)], [11 / 24 + 5.25j, 0.75 + 1j])
        self.assertSame([curve.curvature(0.5), curve.length(), curve.length(0.5)], [1.28, 4 / 3, 13 / 24])
        self.assertSame([curve.parameter_at(13 / 24), curve.rotation_index()], [0.5, 0.25])
        self.assertAlmostEqual(curve.bending_energy(), 1 + 3 * math.pi / 8)
        self.assertAlmostEqual(curve.to_nurbs().length(), 4 / 3)

    def test_a_factor_scales_the_speed(self):
        curve = ph.PhCurve(0, [1, 1 + 1j], factor=[0, 1])
        self.assertEqual((curve.degree, curve.factor), (4, [0, 1]))
        self.assertAlmostEqual(curve.length(), 3 / 4)

    def test_even_points_are_where_occt_puts_them(self):
        curve = ph.PhCurve(0, [1, 1 + 1j, 2 - 0.5j])
        self.assertSame(curve.even_points(9), [complex(p.x, p.y) for p in curve.to_nurbs().discretize(9)], 1e-6)

    def test_the_offset_is_to_the_left(self):
        curve = ph.PhCurve(0, [2, 1 + 1j])
        moved = Part.Wire([part.toShape() for part in curve.offset(0.5)])
        self.assertAllNear(distances(moved, curve.to_nurbs().toShape()), 0.5, 1e-7)
        self.assertLess(Part.Vertex(1.2, 0.816666666667, 0).distToShape(moved)[0], 1e-9)

    def test_recognition(self):
        curve = ph.PhCurve(0, [1, 1 + 1j, 2 - 0.5j])
        self.assertAlmostEqual(ph.recognize_ph(curve.control_points).length(), 1.95)
        spline = curve.to_nurbs()
        spline.insertKnot(0.3)
        lengths = [span.length() for span in ph.recognize_ph(spline)]
        self.assertSame(lengths, [curve.length(0.3), 1.95 - curve.length(0.3)])
        self.assertIsNone(ph.recognize_ph(ARCH))
        self.assertIsNone(ph.recognize_ph(edge_of(ARCH).Curve.toBSpline()))

    def test_the_g1_cubic(self):
        poles = ph.ph_cubic(0, cmath.rect(1, math.pi / 6), 1, cmath.rect(1, -math.pi / 3)).control_points
        legs = [abs(b - a) for a, b in zip(poles, poles[1:])]
        self.assertSame(legs, [0.600608322910, 0.375356435458, 0.234582919126])

    def test_cubic_pairs_and_the_choice_among_them(self):
        pairs = ph.ph_cubic_pairs(*BOW_ENDS)
        self.assertSame([pair.rotation_index for pair in pairs], [0.25, 1.75, 1.102878398664, 1.102878398664])
        for criterion in ("rotation-index", "bending-energy", "winding-number"):
            best = ph.best_solution(pairs[::-1], criterion)
            self.assertSame([best.curves[1].point(0), best.bending_energy], [0.5 + 0.240074077877j, 2.293867752526])
            self.assertEqual(best.winding_number, 0)
        self.assertEqual(ph.best_solution(pairs[1:3]).rotation_index, pairs[2].rotation_index)

    def test_quintics(self):
        solutions = ph.ph_quintics(*BOW_ENDS)
        for (curve,) in (solution.curves for solution in solutions):
            self.assertSame([curve.point(0), curve.derivative(0), curve.point(1), curve.derivative(1)], BOW_ENDS)
        self.assertSame([ph.best_solution(solutions).curves[0].control_points[2]], [0.398471832288 + 0.282209724683j])

    def test_quartics_and_their_exact_offsets(self):
        quartics = ph.hermite_quartics(*BOW_ENDS)
        self.assertEqual([quartic.ph for quartic in quartics], [False] * 4)
        self.assertSame([quartic.rotation_index for quartic in quartics], [0.25, 0.25, 1.017, 1.017], 1e-3)
        bow = min(quartics[:2], key=lambda quartic: quartic.length)
        self.assertSame([bow.root, bow.length], [0.475686517796 - 0.879614879812j, 1.136154348322])
        moved = Part.Compound([part.toShape() for part in bow.offset(0.1)])
        self.assertAllNear(distances(moved, edge_of(bow.control_points)), 0.1, 1e-7)
        self.assertTrue(occt_ph.offset_with_report(edge_of(bow.control_points), 0.1).report["exact"])

    def test_the_spiral(self):
        spiral = ph.ph_spiral(radius=1, angle=math.pi / 2)
        self.assertSame([spiral.point(1), spiral.length()], [3.675 + 1.516666666667j, 4.375])
        self.assertSame([spiral.curvature(0), spiral.curvature(1)], [0, 1])

    def test_the_bounds(self):
        cubic, steps = ph.ph_cubic(*ARCH_ENDS), [i / 200 for i in range(201)]
        self.assertAlmostEqual(ph.cubic_distance_bound(ARCH, cubic), 0.123726614875)
        self.assertAlmostEqual(ph.coefficient_distance_bound(ARCH, cubic), 0.127784298372)
        self.assertClose(ph.distance_bound(ARCH, cubic), max(abs(at(ARCH, t) - cubic.point(t)) for t in steps), 1e-4)
        apart = max(abs(left_of(ARCH, t, 0.3) - left_of(cubic.control_points, t, 0.3)) for t in steps)
        self.assertTrue(apart <= ph.offset_bound(ARCH, cubic, 0.3) <= ph.coefficient_offset_bound(ARCH, cubic, 0.3))
        self.assertAlmostEqual(ph.offset_bound(ARCH, cubic, 0), ph.distance_bound(ARCH, cubic))
        pair = ph.best_solution(ph.ph_cubic_pairs(*ARCH_ENDS)).curves
        apart = max(abs(at(ARCH, (half + t) / 2) - pair[half].point(t)) for half in (0, 1) for t in steps)
        self.assertTrue(apart <= ph.pair_distance_bound(ARCH, *pair) <= 3 * apart)

    def test_the_dp_basis(self):
        q, t = ph.bezier_to_dp(ARCH), 0.3
        basis = [(1 - t) ** 3, t * (1 - t) * (2 - t), t * (1 - t) * (1 + t), t**3]
        self.assertAlmostEqual(sum(weight * point for weight, point in zip(basis, q)), at(ARCH, t))
        self.assertSame(ph.dp_to_bezier(q), ARCH)
        self.assertFalse(ph.dp_is_ph(q))
        self.assertTrue(ph.dp_is_ph(ph.bezier_to_dp([0, 1, 1 + 1j, 1j])))

    def test_data_outside_the_domain_are_named(self):
        for words, call in (
            ("240", lambda: ph.ph_cubic(0, 1 + 1j, 1, 1 + 1j)),
            ("angle", lambda: ph.ph_spiral(1, 4)),
            ("factor", lambda: ph.PhCurve(0, [1, 1j], [1, -2])),
            ("finite", lambda: ph.ph_quintics(0, math.nan, 1, 1)),
            ("finite", lambda: ph.distance_bound([0, math.nan, 1, 1], ph.ph_cubic(*ARCH_ENDS))),
            ("finite", lambda: ph.offset_bound(ARCH, ph.ph_cubic(*ARCH_ENDS), math.nan)),
            ("solutions", lambda: ph.best_solution([])),
            ("length", lambda: ph.ph_spiral(1, 1).parameter_at(99)),
            ("bending-energy", lambda: ph.best_solution(ph.ph_quintics(*BOW_ENDS), "prettiest")),
        ):
            with self.subTest(words), self.assertRaisesRegex(occt_ph.Error, words):
                call()
