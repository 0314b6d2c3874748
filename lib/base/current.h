// The value in force, which one thread replaces while others read it.
#pragma once

#include <memory>
#include <mutex>
#include <utility>

namespace civic {

template <typename Value> class Current {
public:
    /// The value stays valid and unchanged for as long as the caller holds the pointer.
    std::shared_ptr<const Value> get() const {
        const std::lock_guard<std::mutex> lock(mutex_);
        return value_;
    }

    /// The lock covers only the swap. The old value is destroyed after the lock is released.
    void set(std::shared_ptr<const Value> value) {
        const std::lock_guard<std::mutex> lock(mutex_);
        value_.swap(value);
    }

private:
    mutable std::mutex mutex_;
    std::shared_ptr<const Value> value_;
};

} // namespace civic
