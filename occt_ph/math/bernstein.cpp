#include <occt_ph/math/bernstein.h>

#include <boost/math/tools/toms748_solve.hpp>

namespace occt_ph::detail {
namespace {

constexpr double kRootWidth = 1e-13;

constexpr PascalTriangle make_pascal_triangle() {
  PascalTriangle table{};
  for (std::size_t n = 0, row = 0; n <= kMaxPolyDegree; ++n, row += n) {
    table[row] = table[row + n] = 1;
    for (std::size_t k = 1; k < n; ++k) table[row + k] = table[row - n + k - 1] + table[row - n + k];
  }
  return table;
}

int coefficient_sign_changes(const Poly<double>& c) {
  int changes = 0;
  double last = 0;
  for (const double value : c) {
    if (value == 0) continue;
    changes += static_cast<int>(last != 0 && (value < 0) != (last < 0));
    last = value;
  }
  return changes;
}

// Descartes' rule: there are no more roots than changes of sign among the coefficients.
void isolate(const Poly<double>& c, double low, double high, Poly<double>& roots) {
  const int changes = coefficient_sign_changes(c);
  if (changes == 0) return;
  if (high - low < kRootWidth) {
    if (changes % 2 == 1) roots.push_back((low + high) / 2);
    return;
  }
  if (changes == 1 && c.front() != 0 && c.back() != 0) {
    std::uintmax_t steps = 60;
    const auto [a, b] = boost::math::tools::toms748_solve(
        [&](double t) { return evaluate(c, t); }, 0.0, 1.0, c.front(), c.back(),
        [](double x, double y) { return y - x < kRootWidth; }, steps);
    roots.push_back(low + (high - low) * (a + b) / 2);
    return;
  }
  Poly<double> head = c, tail = c;
  restrict_to(head, 0, 0.5);
  restrict_to(tail, 0.5, 1);
  tail.front() = head.back();
  const double middle = (low + high) / 2;
  isolate(head, low, middle, roots);
  if (head.back() == 0) roots.push_back(middle);
  isolate(tail, middle, high, roots);
}

}  // namespace

const PascalTriangle pascal_triangle = make_pascal_triangle();

Poly<double> sign_changes(const Poly<double>& c) {
  Poly<double> roots;
  isolate(c, 0, 1, roots);
  return roots;
}

}  // namespace occt_ph::detail
