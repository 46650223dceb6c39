#include "core/rules/rule_set.h"

#include "core/rules/rule_book.h"

namespace flexvrp {

CompiledRules::CompiledRules(const Problem& problem) : CompiledRules(RuleBook(problem)) {}

CompiledRules::CompiledRules(const RuleBook& book)
    : TimingTerms(book.timing_terms()),
      SearchTerms(book.search_terms(*this)),
      rules(book.problem(), *this, *this) {}

}  // namespace flexvrp
