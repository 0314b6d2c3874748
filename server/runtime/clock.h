// The clock for all limits and time-outs. It never steps back.
#pragma once

#include <chrono>

namespace civic::server {

using Clock = std::chrono::steady_clock;
using Duration = Clock::duration;
using TimePoint = Clock::time_point;
using namespace std::chrono_literals;

} // namespace civic::server
