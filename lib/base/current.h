// The value in force, which one thread replaces while others read it.
#pragma once

#include <memory>
#include <mutex>
#include <utility>

namespace civic {

template <typename Value> class Current {
public:
    /// Stays valid and unchanged for as long as the caller holds it.
    std::shared_ptr<const Value> get() const {
        const std::lock_guard<std::mutex> lock(mutex_);
        return value_;
    }

    /// The lock covers only the exchange: the old value is destroyed after it.
    void set(std::shared_ptr<const Value> value) {
        const std::lock_guard<std::mutex> lock(mutex_);
        value_.swap(value);
    }

private:
    mutable std::mutex mutex_;
    std::shared_ptr<const Value> value_;
};

} // namespace civic
