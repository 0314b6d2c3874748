// Makes port and switch rules of what one XML element or one row says, in the same way for both.
#pragma once

#include "model/location.h"

#include <optional>
#include <string_view>

namespace civic {

/// The most ports that ranges may add to one file.
constexpr size_t MAX_PORTS_FROM_RANGES = 10'000'000;

struct RelayCells {
    using Cell = std::optional<std::string_view>;
    Cell switch_name, port, circuit_id, remote_id, relay, style, first_port;

    bool hasIds() const { return remote_id || relay; }
    bool hasSwitch() const { return switch_name || hasIds(); }
};

class RelayRules {
public:
    explicit RelayRules(LocationBuilder& builder) : builder_(builder) {}

    /// A rule by the circuit-id if there is one, else by the port, else for the whole switch.
    /// Past MAX_PORTS_FROM_RANGES, it may throw FileError.
    void add(const RelayCells& cells);
    /// Takes what the cells say of the switch, and makes no rule.
    void declare(const RelayCells& cells);

private:
    std::optional<SwitchCells> readSwitch(const RelayCells& cells);
    bool readStyle(const RelayCells& cells, SwitchCells& result);
    uint32_t mention(SwitchCells cells, bool has_rule_of_its_own);
    void addPorts(std::string_view text, SwitchCells owner);

    LocationBuilder& builder_;
    size_t ports_from_ranges_ = 0;
};

} // namespace civic
