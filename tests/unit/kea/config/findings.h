// What the tests of Kea's configuration share.
#pragma once

#include "support.h"

#include <string>
#include <vector>

namespace civic::test {

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (size_t i = text.find(from); i != std::string::npos; i = text.find(from, i + to.size())) {
        text.replace(i, from.size(), to);
    }
    return text;
}

/// The errors and warnings by file and line, with the folder taken out of each path.
inline std::vector<std::string> findingsOf(const Diagnostics& diagnostics,
                                           const TemporaryFolder& folder) {
    std::vector<std::string> findings;
    for (const Diagnostic& item : diagnostics.sorted()) {
        findings.push_back(replaced(item.text(), folder.path() + "/", ""));
    }
    return findings;
}

/// Writes out @a, @b and @c as option-data for the rooms a, b and c in the US.
inline std::string withOptionData(std::string text) {
    for (const auto& [mark, hex] :
         Files{{"@a", "0255531c0161"}, {"@b", "0255531c0162"}, {"@c", "0255531c0163"}}) {
        text = replaced(text, mark,
                        R"("option-data": [{"name": "geoconf-civic", "csv-format": false, )"
                        R"("data": ")" +
                            hex + R"("}])");
    }
    return text;
}

} // namespace civic::test
