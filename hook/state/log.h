// Our logger and messages. docs/messages.md explains each one.
#pragma once

#include "hook/kea/kea.h"

#include <log/logger.h>
#include <log/macros.h>

#include <string>

namespace civic {

// clang-format off
#define CIVIC_MESSAGES(X) \
    X(CIVIC_COORDINATES_OMITTED, "the coordinates do not fit a reply and are left out: %1") \
    X(CIVIC_DECISION, "%1") \
    X(CIVIC_DEFAULT_SUSPENDED, "the default location is suspended until all files and rules can be read") \
    X(CIVIC_FILE_ERROR, "%1") \
    X(CIVIC_FILE_WARNING, "%1") \
    X(CIVIC_INTERNAL_ERROR, "DHCP goes on, but this failed: %1") \
    X(CIVIC_LEASE_UNAVAILABLE, "a lease cannot be read or updated, so its port is not known: %1") \
    X(CIVIC_LOADED, "kea-civic %1 for Kea %2: %3 locations, %4 rules, %5 errors, %6 warnings, digest %7") \
    X(CIVIC_MORE_ERRORS, "%1 errors in all, of which %2 are shown; kea-civic check lists every one") \
    X(CIVIC_OMITTED, "the address does not fit a reply and is left out: %1") \
    X(CIVIC_PARAMETER_ERROR, "no addresses can be served: %1") \
    X(CIVIC_RELOAD_REFUSED, "the files have %1 errors, so the previous addresses stay in force") \
    X(CIVIC_STRICT_REFUSAL, "refusing to start: strict is set and the files have %1 errors") \
    X(CIVIC_TRIMMED, "the address is trimmed to fit a reply: %1") \
    X(CIVIC_TWO_AGENTS, "two switches or relays each added option 82, so the port is not known: %1; let only the access switch add it") \
    X(CIVIC_UNKNOWN_LOCATION, "%1; correct civic-location in Kea's configuration, or add the location")
// clang-format on

#define CIVIC_MESSAGE_ID(id, text) constexpr isc::log::MessageID id = #id;
CIVIC_MESSAGES(CIVIC_MESSAGE_ID)
#undef CIVIC_MESSAGE_ID

extern isc::log::Logger logger;

/// The debuglevel at which each decision is logged.
constexpr int DECISION_LEVEL = 40;

/// `text` made safe as a log argument: Kea would take a %2 inside it for a placeholder.
std::string inert(std::string_view text);

struct Snapshot;
/// Logs a message as an error the first time after each load, and at debug level from then on,
/// because what fails for one packet may fail for every packet.
void logErrorOnce(const Snapshot& snapshot, isc::log::MessageID id, std::string_view cause);
void logProblems(const Snapshot& snapshot);
void logLoaded(const Snapshot& snapshot);

} // namespace civic
