#include "server/runtime/metrics.h"

#include "base/text.h"

#include <array>

namespace civic::server {
namespace {

struct Description {
    const char* name;
    const char* label;
    /// These are written even while they are 0, so that a rate shows the first that is counted.
    const char* usual_values;
    const char* help;
};

/// In the order of Metrics::Counter. The names are a public interface.
constexpr std::array<Description, 5> COUNTERS{{
    {"kea_civic_server_responses_total", "status", "200 400 401 403 404 429 503",
     "Responses, by HTTP status."},
    {"kea_civic_server_lookups_total", "result", "lease subnet none no-kea busy",
     "Questions about a device, by what became of them."},
    {"kea_civic_server_logins_total", "result", "right wrong throttled",
     "Requests that had a password."},
    {"kea_civic_server_dropped_connections_total", "cause", "slow crowded",
     "Connections that were closed before their request was whole."},
    {"kea_civic_server_reloads_total", "result", "taken refused",
     "Times that the configuration was read again."},
}};

} // namespace

void Metrics::count(Counter counter, const std::string& label) {
    const std::lock_guard<std::mutex> lock(mutex_);
    ++counts_[counter][label];
}

void Metrics::write(std::ostream& out) const {
    std::unique_lock<std::mutex> lock(mutex_);
    auto all = counts_;
    lock.unlock();
    for (size_t i = 0; i < COUNTERS.size(); ++i) {
        const auto& [name, label, usual_values, help] = COUNTERS[i];
        auto& counts = all[static_cast<Counter>(i)];
        for (const std::string_view value : split(usual_values, " ")) {
            counts.emplace(value, 0);
        }
        out << "# HELP " << name << ' ' << help << "\n# TYPE " << name << " counter\n";
        for (const auto& [value, count] : counts) {
            out << name << '{' << label << "=\"" << value << "\"} " << count << '\n';
        }
    }
}

} // namespace civic::server
