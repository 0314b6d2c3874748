// What all requests share.
#pragma once

#include "base/current.h"
#include "server/access/sources.h"
#include "server/config/settings.h"
#include "server/kea/status.h"
#include "server/runtime/metrics.h"

namespace civic::server {

/// One reading of the configuration. A request keeps the one that it began with.
struct Setup {
    explicit Setup(Settings read) : settings(std::move(read)) {
        for (const ControlClient& kea : settings.keas) {
            keas.push_back(std::make_shared<KeaQueue>(kea));
        }
    }

    Settings settings;
    Keas keas;
};

/// It lasts for as long as the process.
struct Service {
    Current<Setup> setup;
    Sources sources;
    Health health;
    Metrics metrics;
};

} // namespace civic::server
