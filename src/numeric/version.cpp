#include "carlcert/carlcert.hpp"
#include "numeric/flint.hpp"

namespace carlcert {

std::string version() { return CARLCERT_VERSION; }

std::vector<std::string> library_versions() {
  std::vector<std::string> versions{std::string("FLINT ") + FLINT_VERSION};
#if __FLINT_VERSION < 3
  versions.push_back(std::string("Arb ") + arb_version);
#endif
  versions.push_back(std::string("MPFR ") + mpfr_get_version());
  versions.push_back(std::string("GMP ") + gmp_version);
  return versions;
}

}  // namespace carlcert
