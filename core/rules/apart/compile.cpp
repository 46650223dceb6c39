#include <algorithm>
#include <bitset>

#include "core/model/limits.h"
#include "core/rules/apart/apart.h"
#include "core/rules/apart/segment.h"
#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {

ApartRule::ApartRule(const Problem& problem) : Rule(problem) {
  for (std::size_t list = 0; list < problem.apart.size(); ++list) {
    for (const std::string& kind : problem.apart[list]) lists_[kind].push_back(list);
  }
}

bool ApartRule::applies(const Problem& problem) {
  return !problem.apart.empty() &&
         std::ranges::any_of(problem.stops, [](const Stop& stop) { return !stop.kind.empty(); });
}

void ApartRule::compile_limits(const Nodes& /*nodes*/, SearchTerms& out) const {
  out.is_restrictive = true;
}

std::vector<Kinds> Kinds::compile(const Problem& problem, const TimingTerms& terms) {
  if (!ApartRule::applies(problem)) return {};
  using Set = std::bitset<limits::kinds>;
  std::map<std::string_view, std::size_t> numbers;
  std::vector<Set> bans(limits::kinds);
  for (const std::vector<std::string>& list : problem.apart) {
    Set members;
    for (const std::string& kind : list)
      members.set(numbers.try_emplace(kind, numbers.size()).first->second);
    for (const std::string& kind : list) (bans[numbers[kind]] |= members).reset(numbers[kind]);
  }
  constexpr std::size_t bits = 64;
  std::vector<Kinds> rules((numbers.size() + bits - 1) / bits);
  for (std::size_t first = 0; Kinds& rule : rules) {
    const auto own_bits = [&](const Set& set) {
      return ((set >> first) & Set(~std::uint64_t{0})).to_ullong();
    };
    rule.by_node_.resize(terms.node_count());
    for (Node stop = terms.first_stop; stop < terms.open_end; ++stop) {
      const auto kind = numbers.find(problem.stop(terms.stop(stop)).kind);
      if (kind != numbers.end())
        rule.by_node_[stop] = {own_bits(Set().set(kind->second)), own_bits(bans[kind->second])};
    }
    first += bits;
  }
  return rules;
}

}  // namespace flexvrp
