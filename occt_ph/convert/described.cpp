#include <occt_ph/convert/described.h>

#include <occt_ph/offset/described.h>

namespace occt_ph::detail {

Options options_of(Target& target, ConvertOptions& o) {
  return {
      {"to", choice<Target>(target, {"ph", "arcs", "conics", "g2-conics"}),
       "The kind of curve; g2-conics turns the tangents of a conic or arc spline"},
      {"tolerance", &o.tolerance, kToleranceHelp},
      ph_method_option(o.method),
      {"max_radius", &o.max_radius, kMaxRadiusHelp},
      {"min_length", &o.min_length, kMinLengthHelp},
      {"gap", &o.gap, kGapHelp},
  };
}

Options options_of(SplineKind& kind, InterpolateOptions& o) {
  return {
      {"with",
       choice<SplineKind>(kind, {"ph-quintic", "ph-cubic", "ph-quartic", "arcs", "biarcs", "conics", "euler",
                                 "euler-arcs", "log-arcs", "convex-quartic"}),
       "The kind of spline"},
      {"closed", &o.closed, "Go on from the last point to the first"},
      {"start_tangent", &o.start_tangent, "The direction at the first point"},
      {"end_tangent", &o.end_tangent, "The direction at the last point"},
      {"start_curvature", &o.start_curvature, "For conics and convex-quartic; positive is to the left"},
      {"end_curvature", &o.end_curvature, "The same at the last point"},
      {"tangents", &o.tangents, "One for each point, with blanks between; 0,0 leaves one free"},
      {"curvatures", &o.curvatures, "One for each point; nan leaves one free"},
      {"tolerance", &o.tolerance, "For writing clothoids as B-splines, in mm (default 0.001)"},
      {"joint",
       choice<BiarcJoint>(o.joint, {"parallel", "equal-chords", "equal-turning", "fattest", "thinnest"}),
       "Where the arcs of a biarc meet (default parallel)"},
      {"tangent_rule", choice<TangentRule>(o.tangent_rule, {"least-energy", "jin"}),
       "For the tangents that are not given (default least-energy)"},
      {"segments", &o.segments, "Arcs in each span of euler-arcs and log-arcs (default 8)"},
      {"turns", &o.turns, "Whole turns to add to each span of log-arcs"},
      {"fullness", &o.fullness, "Of convex-quartic, above 0 and at most 1 (default 2/3)"},
      {"max_height", &o.max_height, "Keep each convex-quartic span this near its chord, in mm"},
      {"normal", &o.normal, kNormalHelp},
  };
}

}  // namespace occt_ph::detail
