// Lets the program link while parts of the library are missing. The library's own definitions win.
#include "carlcert/certificate.hpp"

namespace carlcert {

#define PENDING(signature) \
  [[gnu::weak]] signature { throw Undecided("not implemented: " #signature); }

PENDING(BoundReport bound(const Problem&, const Options&))
PENDING(HorizonReport horizon(const Problem&, const Options&))
PENDING(FlowReport flow(const Problem&, const Options&))
PENDING(ErrorReport error(const Problem&, const Options&))
PENDING(AuditReport audit(const Claims&, const Options&))
PENDING(SweepReport sweep(const Problem&, Axis, const std::vector<Text>&, bool, const Options&))
PENDING(std::vector<NormSample> sample_norm(const Problem&, int, const Options&))
PENDING(LiftReport lift(const Problem&, const Options&))
PENDING(std::string certificate(const Problem&, const BoundReport&, const Options&))
PENDING(std::vector<ClaimCertificate> certificates(const Claims&, const AuditReport&,
                                                   const Options&))
PENDING(std::string to_coq(std::string_view, std::string_view))
[[gnu::weak]] std::vector<std::string> method_names() { return {}; }

}  // namespace carlcert
