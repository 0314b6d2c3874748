#include "snapshot.h"

#include "log.h"

namespace civic {
namespace {

constexpr size_t KEPT_ERRORS = 20;
constexpr size_t KEPT_WARNINGS_PER_KIND = 2;

std::unique_ptr<const Catalog> loadOrEmpty(const Parameters& parameters, Diagnostics& diagnostics) {
    for (const std::string& error : parameters.errors) {
        diagnostics.error({"parameters", 0}, error);
    }
    try {
        return load(parameters.errors.empty() ? parameters.locations : std::vector<std::string>(),
                    parameters.load, diagnostics);
    } catch (const std::bad_alloc&) {
        diagnostics.error({"locations", 0},
                          "the files do not fit in memory; give Kea more, or load fewer");
        return std::make_unique<Catalog>();
    }
}

} // namespace

bool LogOnce::first(const std::string& text) {
    constexpr size_t MOST_TEXTS = 10000;
    const std::lock_guard<std::mutex> lock(mutex_);
    return texts_.size() < MOST_TEXTS && texts_.insert(text).second;
}

Snapshot::Snapshot(const Parameters& parameters)
    : diagnostics(KEPT_ERRORS, KEPT_WARNINGS_PER_KIND),
      catalog(loadOrEmpty(parameters, diagnostics)), loaded_at(std::time(nullptr)),
      once(catalog->locations.size()) {}

void Snapshot::logProblems() const {
    for (const Diagnostic& item : diagnostics.sorted()) {
        if (item.warning) {
            LOG_WARN(logger, CIVIC_FILE_WARNING).arg(inert(item.text()));
        } else {
            LOG_ERROR(logger, CIVIC_FILE_ERROR).arg(inert(item.text()));
        }
    }
    if (diagnostics.errorCount() > KEPT_ERRORS) {
        LOG_ERROR(logger, CIVIC_MORE_ERRORS).arg(diagnostics.errorCount()).arg(KEPT_ERRORS);
    }
}

void Snapshot::logLoaded() const {
    if (catalog->default_suspended && catalog->has(RuleKind::Default)) {
        LOG_WARN(logger, CIVIC_DEFAULT_SUSPENDED);
    }
    LOG_INFO(logger, CIVIC_LOADED)
        .arg(std::string(RELEASE))
        .arg(std::string(KEA_RELEASE))
        .arg(catalog->locations.size())
        .arg(catalog->rules.size())
        .arg(diagnostics.errorCount())
        .arg(diagnostics.warningCount())
        .arg(catalog->digest);
}

} // namespace civic
