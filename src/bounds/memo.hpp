// Results that are computed once and shared between threads.
#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <string>

#include "carlcert/errors.hpp"

namespace carlcert {

/// A value must depend on its key alone, so that results do not depend on who asked first.
template <class Key, class Value>
class Memo {
 public:
  /// The reference lives as long as the memo. Undecided is remembered too, and thrown again.
  template <class Compute>
  const Value& get(const Key& key, Compute compute) {
    std::unique_lock table_lock(mutex_);
    Entry& entry = entries_[key];
    table_lock.unlock();

    const std::lock_guard entry_lock(entry.mutex);
    if (!entry.value && entry.failure.empty()) {
      try {
        entry.value.emplace(compute());
      } catch (const Undecided& failure) {
        entry.failure = failure.what();
      }
    }
    if (!entry.value) throw Undecided(entry.failure);
    return *entry.value;
  }

 private:
  struct Entry {
    std::mutex mutex;
    std::optional<Value> value;
    std::string failure;
  };

  std::mutex mutex_;
  std::map<Key, Entry> entries_;
};

}  // namespace carlcert
