// GET /health and GET /metrics
#include "export/prometheus.h"
#include "server/routes/routes.h"

#include <sstream>

namespace civic::server {
namespace {

void writeExpiry(std::ostream& out, const Settings& settings) {
    constexpr const char* NAME = "kea_civic_server_certificate_expiry_timestamp_seconds";
    out << "# HELP " << NAME << " When a listener's certificate expires.\n# TYPE " << NAME
        << " gauge\n";
    for (const Listener& listener : settings.listeners) {
        if (listener.certificate) {
            out << NAME << "{listener=\"" << listener.endpoint.text() << "\"} "
                << listener.certificate->expires() << '\n';
        }
    }
}

} // namespace

void serveHealth(const ExchangePtr& exchange) {
    exchange->service.health.check(exchange->loop, exchange->setup->keas, [exchange](bool healthy) {
        exchange->respond({healthy ? OK : UNAVAILABLE});
    });
}

void serveMetrics(const ExchangePtr& exchange) {
    if (exchange->user == nullptr || exchange->user->role < Role::View) {
        exchange->refuseAccess("this needs a user with the role view");
        return;
    }
    gatherStatus(exchange->loop, exchange->setup->keas, [exchange](const Json& report) {
        std::ostringstream out;
        exchange->service.metrics.write(out);
        writeExpiry(out, exchange->setup->settings);
        writePrometheus(out, report);
        exchange->respond({OK, "text/plain; version=0.0.4; charset=utf-8", out.str()});
    });
}

} // namespace civic::server
