#include <unistd.h>

#include <exception>
#include <system_error>

#include "common/flags/job_flags.h"
#include "common/flags/read_flags.h"
#include "common/flags/redis_flags.h"
#include "common/process/secrets.h"
#include "common/roads/road_flags.h"
#include "common/settings/settings.h"
#include "common/wire/certificates.h"
#include "core/io/json/document.h"
#include "core/io/sheet/csv.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"
#include "python/bindings/bindings.h"

namespace flexvrp::python {
namespace {

/// The name without its dashes, the kind of value, whether it may be repeated, and the help.
using Description = std::tuple<std::string, std::string, bool, std::string>;

std::vector<Description> describe(const Options& options) {
  std::vector<Description> all;
  all.reserve(options.declared().size());
  for (const Option& option : options.declared()) {
    all.emplace_back(option.names.substr(2), option.value_name, option.is_repeatable, option.help);
  }
  return all;
}

std::map<std::string, std::vector<Description>> describe_flags() {
  std::map<std::string, Options> groups;
  ReadOptions reading;
  RoadFlags roads;
  SearchFlags search;
  JobFlags job;
  BatchFlags batch;
  RedisFlags redis;
  declare_read_flags(groups["read"], reading);
  roads.declare(groups["read"]);
  declare_settings_flag(groups["read"]);
  search.declare(groups["search"], "Threads to search on, or a cluster's slots for each problem");
  job.declare(groups["job"], 0);
  batch.declare(groups["batch"]);
  redis.declare(groups["redis"]);
  std::map<std::string, std::vector<Description>> described;
  for (const auto& [name, options] : groups) described[name] = describe(options);
  return described;
}

/// The package's own code chooses the class and the words.
template <class... Details>
void raise_as(const char* maker, const std::exception& error, const Details&... details) {
  const nb::object made = nb::module_::import_("flexvrp._errors")
                              .attr(maker)(Bytes{without_secrets(error.what())}, details...);
  PyErr_SetObject(made.type().ptr(), made.ptr());
}

void translate(const std::exception_ptr& thrown, void* /*unused*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise_as("input_error", error);
  } catch (const RedisError& error) {
    raise_as("redis_error", error, error.cause() == RedisError::Cause::connection,
             error.cause() == RedisError::Cause::login);
  } catch (const std::system_error& error) {
    raise_as("system_error", error, error.code().value());
  }
}

}  // namespace

GivenFlags as_given(const Flags& flags) {
  GivenFlags typed;
  for (const auto& [name, value] : flags) typed.push_back({name, value.text, "--" + name});
  return typed;
}

void set_flags(const Flags& flags, const Options& options) {
  GivenFlags given = with_settings(as_given(flags), options, PlanFiles::passed_over);
  std::erase_if(given, [](const GivenFlag& flag) { return flag.name == settings_flag; });
  set_options(options, given);
}

void run_without_gil(const std::function<void()>& work) {
  PyThreadState* const state = PyEval_SaveThread();
  std::exception_ptr failure;
  try {
    work();
  } catch (...) {
    failure = std::current_exception();
  }
  try {
    PyEval_RestoreThread(state);
  } catch (...) {
    // Python is ending, and ends this daemon thread by unwinding it, which C++ would not survive.
    for (;;) pause();
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace flexvrp::python

NB_MODULE(_core, module) {
  using namespace flexvrp;
  using namespace flexvrp::python;
  // A traceback or a daemon thread may well hold a problem to the very end.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate);
  module.attr("VERSION") = FLEXVRP_VERSION;
  module.attr("JSON_DEPTH") = limits::json_depth;
  module.attr("JSON_ITEMS") = limits::json_items;
  module.def("flags", describe_flags);
  module.def("trust_certificates", [](const Bytes& file, const Bytes& directory) {
    trust_by_default({file.text, directory.text});
  });
  module.def("is_matrix_key", [](const Bytes& key) { return is_matrix_key(key.text); });
  module.def("without_formula_guard",
             [](const std::string& cell) { return std::string(without_formula_guard(cell)); });
  bind_problems(module);
  bind_plans(module);
  bind_search(module);
  bind_cluster(module);
  bind_batches(module);
}
