#include "core/io/reading/draft.h"

#include <span>

namespace flexvrp {

void Draft::rewording(const std::function<std::string(std::string_view)>& reword,
                      const std::function<void()>& work) {
  const auto reword_new = [&, old_notes = notes.size(), old_doubts = doubts.size()] {
    for (std::string& note : std::span(notes).subspan(old_notes)) note = reword(note);
    for (Doubt& each : std::span(doubts).subspan(old_doubts)) each.text = reword(each.text);
  };
  try {
    work();
  } catch (const InputError&) {
    reword_new();
    throw;
  }
  reword_new();
}

void Draft::labelling(const std::string& name, const std::function<void()>& work) {
  label = name + ": ";
  rewording([&](std::string_view text) { return name + ": " + std::string(text); }, work);
  label.clear();
}

}  // namespace flexvrp
