// A template that an operator writes to say where the port's name is in a circuit-id, for a switch
// that no built-in style suits.
//
// {port} stands for the name, {*} for any text, and all else must match, in any letter case. The
// template is kept as two lists of literal texts, those before {port} and those after it. To find
// the name, portIn() tries each place at which the last literal before {port} occurs, and checks
// that the rest of the id matches on both sides. If two places match, it does not guess.
//
// For example, "{*} eth {port}:{*}" has the literals "" and " eth " before {port}, and ":" and ""
// after it. In "lib-1 eth 0/7:20" it finds "0/7". In "a eth 1:2 eth 3:4" it finds nothing, because
// the name could be 1 or 3.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

class PortPattern {
public:
    /// Returns nothing unless the text has exactly one {port}, has some literal text between {port}
    /// and any {*}, and has no other braces.
    static std::optional<PortPattern> parse(std::string_view text);

    /// The part of `id` that {port} stands for. Empty if the id does not match, or matches
    /// in two ways.
    std::string_view portIn(std::string_view id) const;
    /// An id that the template would make for the port `name`, with "_" for each {*}.
    std::string idOf(std::string_view name) const;

private:
    // The texts between the {*}, on each side of {port}, in lower case. Neither list is empty.
    std::vector<std::string> before_;
    std::vector<std::string> after_;
};

} // namespace civic
