#include "hook/state/log.h"

#include "base/text.h"
#include "reload/snapshot.h"

#include <log/message_initializer.h>

namespace civic {
namespace {

#define CIVIC_MESSAGE_ROW(id, text) #id, text,
// NOLINTNEXTLINE(modernize-avoid-c-arrays): the form that Kea takes.
const char* message_table[] = {CIVIC_MESSAGES(CIVIC_MESSAGE_ROW) nullptr};
const isc::log::MessageInitializer INITIALIZER(message_table);

} // namespace

isc::log::Logger logger("civic-hooks");

std::string inert(std::string_view text) {
    std::string result = printable(text);
    for (size_t i = result.find('%'); i != std::string::npos; i = result.find('%', i + 1)) {
        if (isDigit(result[i + 1])) {
            result.replace(i, 1, "\\x25");
        }
    }
    return result;
}

void logErrorOnce(const Snapshot& snapshot, isc::log::MessageID id, std::string_view cause) {
    if (snapshot.once.first(id)) {
        LOG_ERROR(logger, id).arg(inert(cause));
    } else {
        LOG_DEBUG(logger, DECISION_LEVEL, id).arg(inert(cause));
    }
}

void logProblems(const Snapshot& snapshot) {
    const Diagnostics& diagnostics = snapshot.diagnostics;
    for (const Diagnostic& item : diagnostics.sorted()) {
        if (item.warning) {
            LOG_WARN(logger, CIVIC_FILE_WARNING).arg(inert(item.text()));
        } else {
            LOG_ERROR(logger, CIVIC_FILE_ERROR).arg(inert(item.text()));
        }
    }
    if (diagnostics.errorCount() > Snapshot::KEPT_ERRORS) {
        LOG_ERROR(logger, CIVIC_MORE_ERRORS)
            .arg(diagnostics.errorCount())
            .arg(Snapshot::KEPT_ERRORS);
    }
}

void logLoaded(const Snapshot& snapshot) {
    const Catalog& catalog = *snapshot.catalog;
    if (catalog.isDefaultSuspended() && catalog.has(RuleKind::Default)) {
        LOG_WARN(logger, CIVIC_DEFAULT_SUSPENDED);
    }
    LOG_INFO(logger, CIVIC_LOADED)
        .arg(std::string(RELEASE))
        .arg(std::string(KEA_RELEASE))
        .arg(catalog.locations().size())
        .arg(catalog.rules().size())
        .arg(snapshot.diagnostics.errorCount())
        .arg(snapshot.diagnostics.warningCount())
        .arg(catalog.digest());
}

} // namespace civic
