#include "kea/config/classes.h"

#include "base/text.h"
#include "kea/config/values.h"

#include <nlohmann/json.hpp>

namespace civic {
namespace {

using nlohmann::json;

constexpr std::string_view SPAWN = "SPAWN_";

/// Splits an expression into words and numbers, 'strings' with their quotes, and single other
/// characters.
std::vector<std::string_view> tokensOf(std::string_view expression) {
    const auto inWord = [](char c) { return isLetter(c) || isDigit(c) || c == '-' || c == '_'; };
    std::vector<std::string_view> tokens;
    for (size_t start = 0, end = 0; start < expression.size(); start = end) {
        end = start + 1;
        if (expression[start] == '\'') {
            end = std::min(expression.find('\'', end), expression.size() - 1) + 1;
        }
        while (inWord(expression[start]) && end < expression.size() && inWord(expression[end])) {
            ++end;
        }
        if (!isSpace(expression[start])) {
            tokens.push_back(expression.substr(start, end - start));
        }
    }
    return tokens;
}

bool isRelayOption(std::string_view option, unsigned family) {
    const uint32_t code =
        parseNumber(option.substr(std::min(option.find_first_not_of('0'), option.size())))
            .value_or(0);
    return family == 4
               ? code == 82 || option == "dhcp-agent-options"
               : code == 18 || code == 37 || option == "interface-id" || option == "remote-id";
}

/// What a class's expression depends on.
struct Inputs {
    /// The first term that needs the relay, as in "relay4[1]"; empty if none does.
    std::string of_relay;
    std::vector<std::string> classes;
};

Inputs inputsOf(std::string_view expression, unsigned family) {
    std::vector<std::string_view> tokens = tokensOf(expression);
    tokens.resize(tokens.size() + 2);
    Inputs inputs;
    for (size_t i = 0; i + 2 < tokens.size(); ++i) {
        // Each term of interest is a keyword, a bracket or dot, and an operand.
        const std::string word(tokens[i]);
        const std::string operand(tokens[i + 2]);
        // As in vendor[4491].option[82], which is not the relay's.
        const bool is_field = i > 0 && tokens[i - 1] == ".";
        std::string term;
        if (word == "member" && operand.size() >= 2) {
            inputs.classes.push_back(operand.substr(1, operand.size() - 2));
        } else if (word == "relay4" || word == "relay6" ||
                   (word == "option" && !is_field && isRelayOption(operand, family))) {
            term.append(word).append("[").append(printable(operand)).append("]");
        } else if ((word == "pkt4" && operand == "giaddr") || (word == "pkt" && operand == "src")) {
            term.append(word).append(".").append(operand);
        }
        if (inputs.of_relay.empty()) {
            inputs.of_relay = term;
        }
    }
    return inputs;
}

/// Adds the classes that come from a reservation by the relay's ids. Kea cannot find that
/// reservation for a packet that did not pass the relay.
void addReserved(const KeaJson& file, const json& server, unsigned family, RelayClasses& found) {
    const std::string flex_id = textIn(hookParameters(server, "flex_id"), "identifier-expression");
    const bool by_flex_id = !inputsOf(flex_id, family).of_relay.empty();
    std::vector<SubnetEntry> scopes = subnetsOf(server, family);
    scopes.push_back({&server, nullptr});
    for (const SubnetEntry& scope : scopes) {
        for (const json& host : listIn(*scope.subnet, "reservations")) {
            const std::string id =
                by_flex_id && host.contains("flex-id") ? "flex-id" : "circuit-id";
            if (!host.contains(id)) {
                continue;
            }
            std::vector<std::string> names = textsIn(host, "client-classes");
            names.insert(names.end(), {"KNOWN", "UNKNOWN"});
            for (const std::string& name : names) {
                found.try_emplace(
                    name, RelayNeed{"depends on a reservation by " + id, file.originOf(host)});
            }
        }
    }
}

} // namespace

bool isBuiltInClass(std::string_view name) {
    for (const std::string_view prefix :
         {"VENDOR_CLASS_", "HA_", "SPAWN_", "AFTER_", "EXTERNAL_"}) {
        if (startsWith(name, prefix)) {
            return true;
        }
    }
    return name == "ALL" || name == "KNOWN" || name == "UNKNOWN" || name == "BOOTP";
}

RelayClasses classesNeedingRelay(const KeaJson& file, const json& server, unsigned family) {
    RelayClasses found;
    addReserved(file, server, family, found);
    // One pass is enough: Kea lets member() name only a class that is defined earlier, or built in.
    for (const json& definition : listIn(server, "client-classes")) {
        const bool is_template = definition.contains("template-test");
        const Inputs inputs =
            inputsOf(textIn(definition, is_template ? "template-test" : "test"), family);
        std::optional<RelayNeed> need;
        if (!inputs.of_relay.empty()) {
            need = RelayNeed{"tests " + inputs.of_relay, file.originOf(definition)};
        }
        for (const std::string& other : inputs.classes) {
            if (const RelayNeed* const inherited = need ? nullptr : findRelayNeed(found, other)) {
                need = *inherited;
                if (!startsWith(need->cause, "through ")) {
                    need->cause = "through " + quote(other) + " " + need->cause;
                }
            }
        }
        if (need) {
            const std::string name = textIn(definition, "name");
            found.emplace(name, *need);
            if (is_template) {
                found.emplace(std::string(SPAWN) + name + "_", *need);
            }
        }
    }
    return found;
}

const RelayNeed* findRelayNeed(const RelayClasses& classes, std::string_view name) {
    auto found = classes.find(name);
    // A spawned class is SPAWN_template_value, and either part may hold underscores.
    size_t end = startsWith(name, SPAWN) ? name.find('_', SPAWN.size()) : std::string_view::npos;
    for (; found == classes.end() && end != std::string_view::npos; end = name.find('_', end + 1)) {
        found = classes.find(name.substr(0, end + 1));
    }
    return found == classes.end() ? nullptr : &found->second;
}

} // namespace civic
