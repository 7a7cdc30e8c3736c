#include "flow/step/monomials.hpp"

#include <algorithm>
#include <map>

#include "model/lift.hpp"

namespace carlcert {

Monomials::Monomials(int sides, int degree)
    : sides_(sides), degree_(sides == 0 ? 0 : degree), first_(degree_ + 2) {
  std::vector<Monomial> all = basis(sides, degree_);
  all.insert(all.begin(), Monomial());
  std::map<Monomial, int> number;
  for (const Monomial& monomial : all) {
    number[monomial] = static_cast<int>(factors_.size());
    std::vector<Factor>& factors = factors_.emplace_back();
    for (const auto [side, exponent] : powers(monomial)) {
      const Monomial rest = without_factor(monomial, side);
      factors.push_back({side, static_cast<int>(exponent), number.at(rest)});
    }
    first_[monomial.size() + 1] = static_cast<int>(factors_.size());
  }

  std::vector<std::vector<int>> raised(first(degree_), std::vector<int>(sides));
  for (int k = 0; k < size(); ++k) {
    for (const Factor& factor : factors_[k]) raised[factor.lowered][factor.side] = k;
  }
  products_.resize(static_cast<std::size_t>(degree_) * degree_);
  for (int p = 1; 2 * p <= degree_; ++p) {
    for (int q = p; p + q <= degree_; ++q) {
      std::vector<int>& table = products_[p * degree_ + q];
      for (int a = first(p); a < first(p + 1); ++a) {
        for (int b = first(q); b < first(q + 1); ++b) {
          int product = b;
          for (const int side : all[a]) product = raised[product][side];
          table.push_back(product);
        }
      }
    }
  }
}

double Monomials::pairs(int sides, int degree) {
  double count = 1;
  for (int k = 1; k <= degree; ++k) count *= static_cast<double>(2 * sides + k) / k;
  return count;
}

int Monomials::lowered(int monomial, int side) const {
  const std::vector<Factor>& list = factors_[monomial];
  return std::find_if(list.begin(), list.end(), [&](auto& f) { return f.side == side; })->lowered;
}

}  // namespace carlcert
