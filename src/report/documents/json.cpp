#include "report/documents/json.hpp"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "report/lift_view.hpp"
#include "report/number.hpp"
#include "report/shortfall.hpp"

namespace carlcert::report {
namespace {

using Json = nlohmann::ordered_json;

std::string dumped(const Json& value, int indent = 2) {
  return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

Json real_json(const Real& real) {
  Json out{{"lower", real.lower}, {"upper", real.upper}};
  if (real.exact) out["exact"] = *real.exact;
  if (!real.accurate) out["accurate"] = false;
  return out;
}

/// A real is never null: without an enclosure, its field is left out.
void put(Json& out, const std::string& key, const std::optional<Real>& real) {
  if (real && !real->lower.empty()) out[key] = real_json(*real);
}

void put(Json& out, const std::string& key, const std::vector<std::string>& texts) {
  if (!texts.empty()) out[key] = texts;
}

void put(Json& out, const std::string& key, const std::vector<Detail>& details) {
  for (const Detail& detail : details) out[key][detail.name] = real_json(detail.value);
}

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

Json reals_json(const std::vector<Real>& reals) {
  Json out = Json::array();
  for (const Real& real : reals) out.push_back(real_json(real));
  return out;
}

/// What the error is measured in: one of the two is null.
Json measure_json(const Subject& subject) {
  return {{"observable", subject.norm.empty() ? Json(subject.observable) : Json()},
          {"norm", text_or_null(subject.norm)}};
}

Json outcome_json(Outcome outcome, const std::string& reason) {
  constexpr std::array names{"proved", "refuted", "undecided"};
  Json out{{"outcome", names.at(static_cast<std::size_t>(outcome))}};
  if (outcome == Outcome::undecided) out["reason"] = reason;
  return out;
}

/// The outcome and the subject, then `fields`.
std::string answer_json(Json out, const Subject& subject, const Json& fields) {
  out["name"] = subject.name;
  put(out, "about", subject.about);
  for (const UncertainParameter& parameter : subject.uncertain) {
    out["uncertain"][parameter.name] = real_json(parameter.enclosure);
  }
  out.update(fields);
  return dumped(out) + "\n";
}

Json radius_json(const RadiusReport& radius) {
  Json out{{"status", name(radius.status)}, {"given", radius.given}};
  put(out, "value", radius.value);
  put(out, "supremum", radius.supremum);
  out["reason"] = radius.reason;
  return out;
}

Json method_json(const MethodBound& bound) {
  Json out{{"status", name(bound.status)}};
  put(out, "value", bound.value);
  out["reason"] = bound.reason;
  out["bounds_error"] = bound.bounds_error;
  put(out, "details", bound.details);
  put(out, "scaling", bound.scaling);
  return out;
}

Json theorem_json(const TheoremResult& theorem) {
  Json out{{"status", name(theorem.status)}};
  put(out, "value", theorem.value);
  put(out, "true_error", theorem.true_error);
  out["reason"] = theorem.reason;
  out["name"] = theorem.name;
  out["source"] = text_or_null(theorem.source);
  out["norm"] = text_or_null(theorem.norm);
  put(out, "details", theorem.details);
  put(out, "point", theorem.point);
  return out;
}

Json safety_json(const SafetyReport& safety, const Subject& subject) {
  Json out{{"status", name(safety.status)}, {"set", subject.unsafe}};
  if (!safety.initial.empty()) out["initial"] = reals_json(safety.initial);
  put(out, "parameters", safety.parameters);
  put(out, "time", safety.time);
  out["reason"] = safety.reason;
  return out;
}

/// What varies has no value, so that nobody takes it for a constant.
Json entry_json(const MatrixEntry& entry, bool placed) {
  Json out;
  if (placed) out = {{"row", entry.row}, {"column", entry.column}};
  if (entry.varies) {
    out["at_zero"] = real_json(entry.value);
  } else {
    (placed ? out["value"] : out) = real_json(entry.value);
  }
  if (!entry.expression.empty()) out["expression"] = entry.expression;
  return out;
}

Json least_degree_json(const LeastDegree& least) {
  Json out{{"status", name(least.status)},
           {"degree", or_null(least.degree)},
           {"monomials", least.degree ? Json(least.monomials) : Json()}};
  put(out, "value", least.value);
  out["reason"] = least.reason;
  return out;
}

Json tolerance_json(const ToleranceReport& tolerance) {
  Json out{{"value", real_json(tolerance.tolerance)}, {"methods", Json::object()}};
  for (const LeastDegree& least : tolerance.methods) {
    out["methods"][least.method] = least_degree_json(least);
  }
  out["error"] = least_degree_json(tolerance.error);
  return out;
}

Json constants_json(const Constants& constants) {
  Json out;
  put(out, "mu1", constants.mu1);
  put(out, "C2", constants.c2);
  out["h"] = constants.h;
  out["k_D"] = constants.k_d;
  put(out, "Theta", constants.theta);
  put(out, "rho", constants.rho);
  return out;
}

Json bound_fields(const BoundReport& report) {
  const bool found = report.degree > 0;
  Json out;
  put(out, "time", report.time);
  out["degree"] = found ? Json(report.degree) : Json();
  out["order"] = report.order > 0 ? Json(report.order) : Json();
  out["monomials"] = found ? Json(report.monomials) : Json();
  out["constants"] = found ? constants_json(report.constants) : Json();
  out["radius"] = radius_json(report.radius);
  out["bounds"] = Json::object();
  for (const MethodBound& bound : report.bounds) out["bounds"][bound.method] = method_json(bound);
  out["best"] = or_null(report.best);
  out["tied"] = report.tied;
  if (report.tolerance) out["tolerance"] = tolerance_json(*report.tolerance);
  out["theorems"] = Json::object();
  for (const TheoremResult& theorem : report.theorems) {
    out["theorems"][theorem.name] = theorem_json(theorem);
  }
  return out;
}

Json error_fields(const ErrorReport& report) {
  Json out;
  put(out, "time", report.time);
  out["degree"] = report.degree;
  out["monomials"] = report.monomials;
  out["route"] = report.route;
  put(out, "final", report.final);
  put(out, "supremum", report.supremum);
  put(out, "tolerance", report.tolerance);
  return out;
}

Json claim_json(const ClaimResult& claim) {
  Json out{{"id", claim.id},
           {"quantity", claim.quantity},
           {"printed", claim.printed},
           {"verdict", name(claim.verdict)},
           {"expected", name(claim.expected)}};
  put(out, "value", claim.value);
  out["digits"] = name(claim.digits);
  out["safe_as_printed"] = or_null(claim.safe_as_printed);
  out["corrected"] = or_null(claim.corrected);
  out["reason"] = claim.reason;
  if (claim.radius) out["radius"] = radius_json(*claim.radius);
  put(out, "scaling", claim.scaling);
  put(out, "true_error", claim.true_error);
  out["holds"] = or_null(claim.holds);
  out["norm"] = text_or_null(claim.norm);
  if (claim.theorem) out["theorem"] = theorem_json(*claim.theorem);
  return out;
}

/// The object `key` gets the readings of `derived`, unless there are none to look for.
Json point_json(const SweepRun& run, std::size_t index, const char* key,
                const std::vector<std::string>& derived) {
  const SweepPoint& point = run.report.points[index];
  Json out{{"at", point.at},
           {"bound", point.bound ? bound_fields(*point.bound) : Json()},
           {"error", point.error ? error_fields(*point.error) : Json()},
           {"reason", point.reason}};
  if (!derived.empty()) out[key] = Json::object();
  for (const std::string& quantity : derived) {
    if (const auto reading = read_quantity(run, index, quantity))
      put(out[key], quantity, reading->value);
  }
  return out;
}

/// Adds a list to the text of an object, an item a line. A lift can have millions of them, which
/// would take several times the memory as one tree.
template <class Item, class Convert>
void append_list(std::string& out, const char* key, const std::vector<Item>& items,
                 Convert convert) {
  out.append(",\n  \"").append(key).append("\": [");
  for (const Item& item : items) {
    out.append(&item == items.data() ? "\n    " : ",\n    ").append(dumped(convert(item), -1));
  }
  out += items.empty() ? "]" : "\n  ]";
}

}  // namespace

std::string json(const BoundReport& report, const Subject& subject) {
  Json fields = measure_json(subject);
  fields.update(bound_fields(report));
  return answer_json(outcome_json(report.outcome, shortfall(report)), subject, fields);
}

std::string json(const HorizonReport& report, const Subject& subject) {
  Json horizons = Json::object();
  Json methods = Json::object();
  for (const MethodHorizon& horizon : report.horizons) {
    put(horizons, horizon.method, horizon.value);
    methods[horizon.method] = {{"status", name(horizon.status)}, {"reason", horizon.reason}};
    methods[horizon.method]["lower_end"] = horizon.value && is_open_above(*horizon.value);
    put(methods[horizon.method], "scaling", horizon.scaling);
  }
  Json fields;
  put(fields, "transition", report.transition);
  fields["horizons"] = horizons;
  fields["methods"] = methods;
  return answer_json(outcome_json(report.outcome, shortfall(report)), subject, fields);
}

std::string json(const FlowReport& report, const Subject& subject) {
  Json fields;
  put(fields, "time", report.time);
  fields["variables"] = report.variables;
  fields["state"] = reals_json(report.state);
  put(fields, "supremum", report.supremum);
  if (report.radius) fields["radius"] = radius_json(*report.radius);
  if (report.safety) fields["safety"] = safety_json(*report.safety, subject);
  return answer_json(outcome_json(report.outcome, shortfall(report)), subject, fields);
}

std::string json(const ErrorReport& report, const Subject& subject) {
  Json fields = measure_json(subject);
  fields.update(error_fields(report));
  return answer_json(outcome_json(Outcome::proved, ""), subject, fields);
}

std::string json(const LiftReport& report, const Subject& subject) {
  std::string out =
      answer_json(outcome_json(Outcome::proved, ""), subject, {{"degree", report.degree}});
  out.erase(out.rfind("\n}"));
  const auto text = [](const std::string& monomial) { return Json(monomial); };
  const auto entry = [](const MatrixEntry& e) { return entry_json(e, true); };
  const auto element = [](const MatrixEntry& e) { return entry_json(e, false); };
  append_list(out, "basis", report.basis, text);
  append_list(out, "overflow", report.overflow, text);
  append_list(out, "A", report.a, entry);
  append_list(out, "B", report.b, entry);
  append_list(out, "constant", column_entries(report.constant, report.constant_entries), element);
  append_list(out, "v", column_entries(report.observable, report.observable_entries), element);
  // Over a box, α(x0) is a range: both ends in one real, and each exactly in a list of its own.
  std::vector<Real> initial = report.initial_lower;
  bool box = false;
  for (std::size_t i = 0; i < initial.size(); ++i) {
    if (!is_range(initial[i], report.initial_upper.at(i))) continue;
    initial[i] = {initial[i].lower, report.initial_upper[i].upper};
    box = true;
  }
  append_list(out, "initial", initial, real_json);
  if (box) {
    append_list(out, "initial_lower", report.initial_lower, real_json);
    append_list(out, "initial_upper", report.initial_upper, real_json);
  }
  return out + "\n}\n";
}

std::string json(const Sweeps& sweeps, const Subject& subject) {
  std::vector<std::string> derived = sweeps.ratios;
  if (sweeps.rates()) {
    const Quantities quantities = quantities_of(sweeps);
    derived = quantities.main;
    derived.insert(derived.end(), quantities.theorems.begin(), quantities.theorems.end());
  }
  Json fields = measure_json(subject);
  fields["axis"] = names_of(sweeps.axis()).key;
  fields["interrupted"] = sweeps.interrupted();
  Json& points = fields["points"] = Json::array();
  for (const SweepRun& run : sweeps.runs) {
    for (std::size_t i = 0; i < run.report.points.size(); ++i) {
      points.push_back(point_json(run, i, sweeps.rates() ? "rates" : "ratios", derived));
    }
  }
  return answer_json(outcome_json(sweeps.outcome(), shortfall(sweeps)), subject, fields);
}

std::string json(const AuditReport& report) {
  Json out = outcome_json(report.outcome, shortfall(report));
  out["title"] = report.title;
  out["interrupted"] = report.interrupted;
  out["findings"] = report.findings;
  Json& claims = out["claims"] = Json::array();
  for (const ClaimResult& claim : report.claims) claims.push_back(claim_json(claim));
  return dumped(out) + "\n";
}

std::string json(const ProofReport& report) {
  Json out = outcome_json(report.outcome, report.reason);
  Json& claims = out["claims"] = Json::array();
  for (const ProofResult& result : report.claims) {
    Json& claim = claims.emplace_back(Json{
        {"id", result.id}, {"status", status_name(result.status)}, {"statement", result.words}});
    if (!result.theorem.empty()) {
      claim.update({{"coq", result.coq}, {"file", result.file}, {"theorem", result.theorem}});
    }
    if (result.status != ProofStatus::proved) claim["reason"] = result.reason;
  }
  return dumped(out) + "\n";
}

std::string undecided_json(const std::string& reason) {
  return dumped(outcome_json(Outcome::undecided, reason)) + "\n";
}

std::string coq_json(const std::string& source) { return dumped({{"coq", source}}) + "\n"; }

}  // namespace carlcert::report
