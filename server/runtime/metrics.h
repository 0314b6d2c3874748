// What the server counts about itself.
#pragma once

#include <cstdint>
#include <map>
#include <mutex>
#include <ostream>
#include <string>

namespace civic::server {

class Metrics {
public:
    /// Each has one label.
    enum class Counter : uint8_t { Responses, Lookups, Logins, DroppedConnections, Reloads };

    /// `label` is one of a few fixed words, and never a client's text.
    void count(Counter counter, const std::string& label);

    /// In Prometheus's text format.
    void write(std::ostream& out) const;

private:
    mutable std::mutex mutex_;
    std::map<Counter, std::map<std::string, uint64_t>> counts_;
};

} // namespace civic::server
