#pragma once

#include <mutex>

#include "common/flags/redis_flags.h"
#include "python/bindings/bindings.h"

namespace flexvrp::python {

/// One connection to Redis, on which threads take turns.
class Connection {
 public:
  explicit Connection(const Flags& given) {
    Options options;
    redis_.declare(options);
    set_flags(given, options);
    std::ignore = redis_.address();  // A bad address is refused at once.
  }

  /// Runs `work` on the store.
  template <class Work>
  auto use(const Work& work) {
    return without_gil([&] {
      const std::scoped_lock lock(mutex_);
      JobStore store = redis_.store();
      return work(store);
    });
  }

 private:
  std::mutex mutex_;
  RedisFlags redis_;
};

}  // namespace flexvrp::python
