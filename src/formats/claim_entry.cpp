#include "formats/claim_entry.hpp"

#include <fmt/core.h>

#include <map>
#include <set>
#include <utility>

#include "carlcert/limits.hpp"
#include "formats/keys.hpp"
#include "formats/overrides.hpp"
#include "language/strings.hpp"

namespace carlcert::formats {
namespace {

const Text& required_key(const std::optional<Text>& value, const char* key, const Location& where) {
  if (!value || value->value.empty()) {
    throw InputError(where, fmt::format("the claim has no `{}`", key));
  }
  return *value;
}

Claim make_claim(const ClaimEntry& entry, const Problem& shared, std::size_t number,
                 NamedFiles& files) {
  Claim claim;
  claim.where = entry.where;
  claim.id = entry.id ? required_key(entry.id, "id", entry.where)
                      : Text(fmt::format("claim-{}", number), entry.where);
  claim.quantity = required_key(entry.quantity, "quantity", entry.where);
  claim.printed = required_key(entry.printed, "printed", entry.where);
  claim.expect = entry.expect;
  Problem base =
      overridden(entry.problem ? files.problem(*entry.problem).content : Problem(), shared);
  Problem changes = entry.changes;
  read_settings(entry.settings, base, files, changes);
  claim.problem = overridden_for(claim.quantity, std::move(base), changes);
  check_misplaced_keys(entry.changes.parameters, claim.quantity, claim.problem);
  if (!has_field(claim.problem)) required_key(entry.problem, "problem", entry.where);
  // A key that is missing is missing from this claim.
  claim.problem.where = entry.where;
  return claim;
}

void check_claims_bytes(const ClaimEntries& entries, const Problem& shared, NamedFiles& files) {
  const std::size_t each = sizeof(Claim) + bytes_of(shared);
  std::size_t bytes = 0;
  for (const ClaimEntry& entry : entries.entries) {
    bytes += each + (entry.problem ? files.problem(*entry.problem).bytes : 0);
    for (const KeyValue& setting : entry.settings) bytes += named_bytes(setting, files);
    if (bytes <= limits::claims_bytes) continue;
    throw InputError(entry.where, fmt::format("the claims and their problems pass the limit of {} "
                                              "MiB; split the file",
                                              limits::claims_bytes >> 20));
  }
}

}  // namespace

std::vector<std::string_view> claim_keys() {
  std::vector<std::string_view> keys{"id", "problem", "quantity", "printed", "expect", "note"};
  for (const std::string_view key : problem_keys()) keys.push_back(key);
  return keys;
}

std::optional<Text>* claim_key(ClaimEntry& entry, std::string_view key) {
  if (key == "id") return &entry.id;
  if (key == "problem") return &entry.problem;
  if (key == "quantity") return &entry.quantity;
  if (key == "printed") return &entry.printed;
  if (key == "expect") return &entry.expect;
  return key == "note" ? &entry.note : nullptr;
}

Claims assemble_claims(const ClaimEntries& entries, const std::string& file, NamedFiles files) {
  if (entries.entries.empty()) throw InputError({file}, "the file has no claims");
  Problem shared = entries.shared;
  read_settings(entries.shared_settings, {}, files, shared);
  Claims claims{entries.title, {}, std::exchange(shared.remarks, {})};
  check_claims_bytes(entries, shared, files);

  std::set<std::string> remarked;
  claims.claims.reserve(entries.entries.size());
  std::map<std::string, long> lines;
  for (const ClaimEntry& entry : entries.entries) {
    Claim claim = make_claim(entry, shared, claims.claims.size() + 1, files);
    if (const auto [first, fresh] = lines.emplace(claim.id.value, claim.id.where.line); !fresh) {
      throw InputError(claim.id.where, fmt::format("duplicate id {}, first used on line {}",
                                                   cite(claim.id.value), first->second));
    }
    for (const std::string& remark : claim.problem.remarks) {
      if (remarked.insert(remark).second) claims.remarks.push_back(remark);
    }
    claims.claims.push_back(std::move(claim));
  }
  return claims;
}

}  // namespace carlcert::formats
