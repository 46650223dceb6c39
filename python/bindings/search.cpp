#include <tbb/global_control.h>
#include <unistd.h>

#include <chrono>
#include <future>
#include <mutex>
#include <thread>

#include "common/flags/search_flags.h"
#include "common/process/cores.h"
#include "core/strategy/solve.h"
#include "python/bindings/bindings.h"

namespace flexvrp::python {
namespace {

/// The last of these to go waits for the end of TBB's threads. Otherwise a fork could catch them
/// holding a lock, or leave the child counting on threads that it does not have.
class TbbThreads {
 public:
  TbbThreads() = default;
  TbbThreads(const TbbThreads&) = delete;
  TbbThreads& operator=(const TbbThreads&) = delete;
  ~TbbThreads() { tbb::finalize(scheduler_, std::nothrow); }

 private:
  tbb::task_scheduler_handle scheduler_{tbb::attach{}};
};

/// Runs on threads of its own, which never call Python. So Python's thread stays free for signals
/// and callbacks, and an exception in either need not cross the solver.
class Search {
 public:
  Search(const HeldProblem& owner, const Flags& given, const std::optional<PlanSource>& initial,
         std::optional<double> share) {
    Options options;
    SearchFlags flags;
    flags.declare(options, "");
    set_flags(given, options);
    SearchOptions search = flags.search_options(share);
    search.seconds = std::min(search.seconds, share.value_or(infinity));
    if (initial) {
      run_without_gil([&] { std::tie(search.initial, notes_) = initial->start(owner.problem()); });
    }
    seconds_ = search.seconds;

    const int threads = flags.threads().value_or(usable_cores());
    std::packaged_task task([this, owner, search, threads](const std::stop_token& stop) {
      const TbbThreads threads_in_use;
      const auto note = [this](const Progress& progress) {
        const std::scoped_lock lock(mutex_);
        latest_ = progress;
      };
      const std::shared_ptr<const Problem> problem(owner.loaded, &owner.problem());
      HeldPlan held{owner, solve(problem, search, threads, stop, note)};
      owner.provenance.add_to(held.plan.search);
      return held;
    });
    result_ = task.get_future();
    thread_ = std::make_unique<std::jthread>(std::move(task));
  }

  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  ~Search() {
    // After a fork the thread is the parent's, so it would never end. Its handle is left behind.
    if (getpid() != process_) std::ignore = thread_.release();
  }

  [[nodiscard]] const Notes& notes() const { return notes_; }
  [[nodiscard]] double seconds() const { return seconds_; }
  void stop() { thread_->request_stop(); }

  /// Whether it has ended.
  [[nodiscard]] bool wait(double seconds) const {
    return without_gil([&] {
      return result_.wait_for(std::chrono::duration<double>(seconds)) == std::future_status::ready;
    });
  }

  [[nodiscard]] std::optional<std::tuple<double, double, int, int>> progress() {
    const std::scoped_lock lock(mutex_);
    if (!latest_) return std::nullopt;
    return {{latest_->seconds, latest_->best.cost, latest_->vehicles, latest_->best.unserved}};
  }

  [[nodiscard]] HeldPlan result() const {
    return without_gil([this] { return result_.get(); });
  }

 private:
  Notes notes_;
  double seconds_ = 0;
  std::mutex mutex_;
  std::optional<Progress> latest_;
  std::shared_future<HeldPlan> result_;
  pid_t process_ = getpid();
  std::unique_ptr<std::jthread> thread_;  ///< Last, so that it is stopped and joined first.
};

}  // namespace

void bind_search(nb::module_& module) {
  nb::class_<Search>(module, "Search")
      .def(nb::init<const HeldProblem&, const Flags&, const std::optional<PlanSource>&,
                    std::optional<double>>(),
           nb::arg(), nb::arg(), nb::arg().none(), nb::arg().none())
      .def("notes", &Search::notes)
      .def("seconds", &Search::seconds)
      .def("stop", &Search::stop)
      .def("wait", &Search::wait)
      .def("progress", &Search::progress)
      .def("result", &Search::result);
}

}  // namespace flexvrp::python
