// kea-civic export
#include "export/lldp/export.h"

#include "base/hex.h"
#include "base/text.h"
#include "cli/commands/input.h"

#include <filesystem>
#include <fstream>
#include <iostream>

namespace civic::cli {
namespace {

namespace fs = std::filesystem;

ExportOptions settingsOf(const SwitchOptions& options) {
    return {options.format, options.prefer == "elin", options.street_catype == 6,
            options.unconfirmed};
}

/// A switch's name may hold anything, and must not lead out of the directory: "../a" becomes
/// "%2e.%2fa.conf".
std::string fileNameOf(std::string_view name) {
    std::string file;
    for (const char c : name) {
        const bool plain =
            isLetter(c) || isDigit(c) || c == '_' || (!file.empty() && (c == '-' || c == '.'));
        file += plain ? std::string(1, lower(c)) : "%" + toHex({&c, 1});
    }
    return file + ".conf";
}

/// Writes under another name and then renames, so that a tool that applies the file never finds
/// half of it.
void writeFile(const fs::path& path, const std::string& text) {
    const fs::path unfinished = path.parent_path() / ("." + path.filename().string() + ".new");
    std::error_code error;
    fs::remove(unfinished, error);
    std::ofstream file(unfinished, std::ios::binary);
    file << text;
    file.close();
    if (file) {
        fs::rename(unfinished, path, error);
    }
    if (!file || error) {
        fs::remove(unfinished, error);
        throw std::runtime_error(
            printable(path.string()) +
            " cannot be written; check the directory's permissions and the disk");
    }
}

std::unique_ptr<const Catalog> loadPrevious(const SwitchOptions& options) {
    InputOptions input = options.input;
    input.paths = options.previous;
    Diagnostics diagnostics = makeDiagnostics(input);
    auto catalog = loadCatalog(input, diagnostics);
    if (diagnostics.errorCount() > 0) {
        report(diagnostics);
        throw std::runtime_error(
            "nothing is exported, because --previous has errors, and ports that it configured "
            "would be missed; give the files that the last export read");
    }
    return catalog;
}

void requireSwitch(const Exporter& exporter, const std::string& name) {
    if (!exporter.has(name)) {
        const std::vector<std::string> names = exporter.switches();
        const std::optional<std::string_view> meant = nearest(name, {names.begin(), names.end()});
        throw std::runtime_error("the files name no port of a switch " + quote(name) + "; " +
                                 (meant ? "did you mean " + quote(*meant) + "?"
                                        : "give a name from the wiremap's column switch"));
    }
}

} // namespace

int runExport(const SwitchOptions& options) {
    if (options.name.empty() && options.directory.empty()) {
        throw UsageError(
            "give --switch NAME for one switch, or --output-dir DIR for a file for each");
    }
    Diagnostics diagnostics = makeDiagnostics(options.input);
    const auto catalog = loadCatalog(options.input, diagnostics);
    if (!report(diagnostics)) {
        throw std::runtime_error(
            "nothing is exported, because ports would lose their addresses; mend the errors first");
    }
    const auto previous = loadPrevious(options);
    const Exporter exporter(*catalog, previous.get(), settingsOf(options));
    const std::vector<std::string> names =
        options.name.empty() ? exporter.switches() : std::vector{options.name};
    if (names.empty()) {
        throw std::runtime_error(
            "the files name no switch's ports; give the wiremap the columns switch and port");
    }
    requireSwitch(exporter, names[0]);

    Diagnostics findings = makeDiagnostics(options.input);
    if (options.directory.empty()) {
        std::cout << exporter.configure(names[0], findings);
    } else {
        std::error_code reported_by_the_first_file;
        fs::create_directories(options.directory, reported_by_the_first_file);
        for (const std::string& name : names) {
            writeFile(fs::path(options.directory) / fileNameOf(collapse(name)),
                      exporter.configure(name, findings));
        }
    }
    return report(findings) ? FINE : BAD_DATA;
}

} // namespace civic::cli
