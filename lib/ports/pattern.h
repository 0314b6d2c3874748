// A style of the operator's own, as "{*} eth {port}:{*}".
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

class PortPattern {
public:
    /// Nothing unless there is one {port}, with text between it and any {*}, and no other brace.
    static std::optional<PortPattern> parse(std::string_view text);

    /// The part of `id` that {port} stands for. Empty if none does, or if two could.
    std::string_view portIn(std::string_view id) const;
    /// An id that holds `name`.
    std::string idOf(std::string_view name) const;

private:
    // The texts between the {*}, on each side of {port}, in lower case. Neither list is empty.
    std::vector<std::string> before_;
    std::vector<std::string> after_;
};

} // namespace civic
