#include "cli/output/printing.h"

#include "base/aligned_text.h"
#include "base/text.h"

#include <iostream>

namespace civic::cli {

std::string asciiJson(const Json& value, int indent) {
    return value.dump(indent, ' ', true, Json::error_handler_t::replace);
}

void printField(std::string_view label, std::string_view value) {
    constexpr size_t WIDTH = 13;
    if (!value.empty()) {
        writeField(std::cout, label, printable(value), WIDTH);
    }
}

void printError(std::string_view message) {
    std::cerr << "kea-civic: error: " + std::string(message) + "\n";
}

void printWarning(std::string_view message) {
    std::cerr << "kea-civic: warning: " + std::string(message) + "\n";
}

std::string describeReload(const Json& outcome) {
    const auto count = [&](const char* key) { return outcome.value(key, size_t{0}); };
    if (count("result") != 0) {
        return counted(count("error-count"), "error") + "; the previous addresses stay in force";
    }
    return std::to_string(count("added")) + " added, " + std::to_string(count("removed")) +
           " removed, " + std::to_string(count("changed")) + " changed";
}

void printProblems(std::ostream& out, const Json& status, const std::string& kind) {
    const Json lines = status.value(kind + "s", Json::array());
    for (const Json& line : lines) {
        out << printable(line.get<std::string>()) + "\n";
    }
    if (const size_t count = status.value(kind + "-count", size_t{0}); count > lines.size()) {
        out << "Of " + counted(count, kind) + ", " + std::to_string(count - lines.size()) +
                   " are not shown; kea-civic check --all shows them.\n";
    }
}

} // namespace civic::cli
