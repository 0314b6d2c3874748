#include "export/prometheus.h"

#include "base/text.h"
#include "base/utc.h"
#include "model/precision.h"

#include <functional>

namespace civic {
namespace {

std::string label(std::string_view name, std::string_view value) {
    std::string text = std::string(name) + "=\"";
    for (const char c : printable(value)) {
        text += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
    }
    return text + "\"";
}

/// A number or flag as a sample's value. Empty if the server did not give it.
std::string valueAt(const Json& server, const std::string& pointer) {
    const Json value = server.value(Json::json_pointer(pointer), Json());
    if (value.is_boolean()) {
        return value == true ? "1" : "0";
    }
    return value.is_number() ? value.dump() : "";
}

std::string secondsOf(const std::string& utc) {
    const std::optional<std::time_t> time = parseUtc(utc);
    return time ? std::to_string(*time) : "";
}

class Writer {
public:
    using Sample = std::function<void(const std::string& labels, const std::string& value)>;

    Writer(std::ostream& out, const Json& servers) : out_(out), servers_(servers) {}

    void header(const std::string& name, std::string_view help) const {
        out_ << "# HELP kea_civic_" << name << ' ' << help << "\n# TYPE kea_civic_" << name
             << (endsWith(name, "_total") ? " counter\n" : " gauge\n");
    }

    /// Prometheus wants all the samples of one metric together. So this writes one metric for every
    /// server, and calls `each` with a server to get its samples.
    void metric(const std::string& name, std::string_view help,
                const std::function<void(const Json&, const Sample&)>& each) const {
        bool begun = false;
        for (const Json& server : servers_) {
            each(server, [&](const std::string& labels, const std::string& value) {
                if (value.empty()) {
                    return;
                }
                if (!std::exchange(begun, true)) {
                    header(name, help);
                }
                out_ << "kea_civic_" << name << '{' << label("socket", server.value("socket", ""))
                     << (labels.empty() ? "" : ",") << labels << "} " << value << '\n';
            });
        }
    }

    void plain(const std::string& name, const std::string& pointer, std::string_view help) const {
        metric(name, help, [&](const Json& server, const Sample& sample) {
            sample("", valueAt(server, pointer));
        });
    }

private:
    std::ostream& out_;
    const Json& servers_;
};

} // namespace

void writePrometheus(std::ostream& out, const Json& report) {
    using Sample = Writer::Sample;
    const Writer writer(out, report.at("servers"));
    writer.metric("up", "Whether the server and its hook answered every question.",
                  [](const Json& server, const Sample& sample) {
                      sample("", server.contains("failure") ? "0" : "1");
                  });
    writer.metric("info", "The digest of the addresses and rules in force.",
                  [](const Json& server, const Sample& sample) {
                      sample(label("digest", server.value("digest", "")),
                             server.contains("digest") ? "1" : "");
                  });
    writer.metric("loaded_timestamp_seconds", "When they were loaded.",
                  [](const Json& server, const Sample& sample) {
                      sample("", secondsOf(server.value("loaded-at", "")));
                  });
    writer.plain("locations", "/locations", "Locations that are loaded.");
    writer.plain("rules", "/rules", "Rules that are loaded.");
    writer.plain("errors", "/error-count", "Errors in the files that are loaded.");
    writer.plain("warnings", "/warning-count", "Warnings about the files that are loaded.");
    writer.plain("reloading", "/reloading", "Whether a reload is under way.");
    writer.plain("stale", "/stale", "Whether a reconfiguration of Kea kept older addresses.");
    writer.metric("reload_refused", "Whether the last reload met errors.",
                  [](const Json& server, const Writer::Sample& sample) {
                      if (server.contains("reloading")) {
                          sample("", valueAt(server, "/last-reload/result") == "1" ? "1" : "0");
                      }
                  });
    writer.plain("sent_total", "/counters/sent", "Replies with an address, trimmed or whole.");
    writer.plain("trimmed_total", "/counters/trimmed",
                 "Replies with an address that lacked its optional parts.");
    writer.plain("omitted_total", "/counters/omitted", "Replies in which the address did not fit.");
    writer.plain("unmatched_total", "/counters/unmatched",
                 "Replies to clients that asked and have no location.");
    writer.metric("clients", "Live devices, by how closely they are located.",
                  [](const Json& server, const Sample& sample) {
                      for (const std::string_view name : PRECISION_NAMES) {
                          sample(label("precision", name),
                                 valueAt(server, "/clients/" + std::string(name)));
                      }
                  });
    writer.plain("unmapped_clients", "/clients/unmapped-port",
                 "Live devices on a port that no rule names.");
    writer.plain("uncertain_clients", "/clients/uncertain",
                 "Live devices whose location is uncertain.");
    writer.header("digests_agree", "Whether every server that answered has the same digest.");
    out << "kea_civic_digests_agree " << valueAt(report, "/digests-agree") << '\n';
}

} // namespace civic
