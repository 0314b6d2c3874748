// Lets long work be stopped from outside, at little cost to its loops.
//
//     Checkpoint checkpoint([&] { if (cancelled) throw Cancelled(); });
//     for (const Entry& location : locations) {
//         checkpoint.pass();
//         ...
//     }
#pragma once

#include <cstddef>
#include <functional>
#include <utility>

namespace civic {

class Checkpoint {
public:
    /// A checkpoint that never stops the work.
    Checkpoint() = default;
    /// `check` stops the work by throwing.
    explicit Checkpoint(std::function<void()> check) : check_(std::move(check)) {}

    /// Call this for each small step of the work. Every few hundred steps, it calls `check`. A
    /// larger piece of work, such as a row of many cells, counts as several `steps`.
    void pass(size_t steps = 1) const {
        steps_ += steps;
        if (steps_ >= STEPS_PER_CHECK) {
            steps_ = 0;
            if (check_) {
                check_();
            }
        }
    }

private:
    static constexpr size_t STEPS_PER_CHECK = 256;

    std::function<void()> check_;
    mutable size_t steps_ = 0;
};

} // namespace civic
