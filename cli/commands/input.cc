#include "cli/commands/input.h"

#include "base/text.h"
#include "formats/files/text_file.h"
#include "match/lookup.h"

#include <unistd.h>

#include <chrono>
#include <iostream>

namespace civic::cli {
namespace {

class ProgressLine {
public:
    ProgressLine() = default;
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine() { std::cerr << (shown_ ? CLEAR : ""); }

    void update(std::string_view step, uint64_t done, uint64_t total) {
        if (Clock::now() >= next_) {
            // The end of a long path tells more, and a line that wraps cannot be cleared.
            const std::string text =
                printable(step.substr(step.size() - std::min<size_t>(step.size(), 70)));
            std::cerr << CLEAR << text;
            if (total > 0) {
                std::cerr << ": " << done * 100 / total << '%';
            }
            next_ = Clock::now() + std::chrono::milliseconds(100);
            shown_ = true;
        }
    }

private:
    using Clock = std::chrono::steady_clock;
    static constexpr const char* CLEAR = "\r\033[K";

    Clock::time_point next_ = Clock::now() + std::chrono::seconds(1);
    bool shown_ = false;
};

} // namespace

Diagnostics makeDiagnostics(const InputOptions& options) {
    Diagnostics diagnostics(Diagnostics::UNLIMITED, options.all_warnings
                                                        ? Diagnostics::UNLIMITED
                                                        : Diagnostics::USUAL_WARNINGS_PER_KIND);
    for (const std::string& name : options.disabled_warnings) {
        const std::optional<Warning> warning = warningNamed(name);
        if (!warning) {
            throw UsageError("there is no warning " + quote(name) + "; " +
                             advice(name, {WARNING_NAMES.begin(), WARNING_NAMES.end()}));
        }
        diagnostics.disable(*warning);
    }
    return diagnostics;
}

InputOptions withHookParameters(InputOptions input, const KeaConfig& kea) {
    input.legacy_catypes |= kea.legacy_catypes;
    input.csv_encoding = input.csv_encoding.empty() ? kea.csv_encoding : input.csv_encoding;
    return input;
}

std::unique_ptr<const Catalog> loadCatalog(const InputOptions& options, Diagnostics& diagnostics) {
    const std::string& encoding = options.csv_encoding;
    if (!encoding.empty() && encoding != DETECT_ENCODING && !isKnownEncoding(encoding)) {
        throw UsageError("--csv-encoding " + quote(encoding) +
                         " is unknown; give a name from iconv -l, such as windows-1250");
    }
    ProgressLine line;
    LoadOptions load_options{options.legacy_catypes ? Dialect::LegacyCatypes : Dialect::Rfc,
                             encoding, nullptr};
    if (isatty(STDERR_FILENO) != 0) {
        load_options.progress = [&](std::string_view step, uint64_t done, uint64_t total) {
            line.update(step, done, total);
        };
    }
    return load(options.paths, load_options, diagnostics);
}

bool report(const Diagnostics& diagnostics) {
    for (const Diagnostic& item : diagnostics.grouped()) {
        std::cerr << item.text() + "\n";
    }
    return diagnostics.errorCount() == 0;
}

ClientFacts readFacts(const Facts& facts) {
    ClientFacts client;
    for (const auto& [key, text] : facts) {
        if (const std::string fault = setFact(client, key, text); !fault.empty()) {
            throw UsageError("--" + fault);
        }
    }
    return client;
}

} // namespace civic::cli
