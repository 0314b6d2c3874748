#include "tables/wiremap.h"

namespace civic {

void addWiremapRules(const RoleCells& cells, LocationBuilder& builder) {
    const auto cell = [&](Role role) { return cells[static_cast<size_t>(role)]; };
    const auto given = [&](Role role) {
        return cell(role).empty() ? std::nullopt : std::optional(cell(role));
    };
    if (given(Role::CircuitId) || given(Role::RemoteId) || given(Role::Relay)) {
        builder.addRelayRule({given(Role::CircuitId), given(Role::RemoteId), given(Role::Relay)});
    }
    for (const auto& [role, name] :
         {std::pair(Role::HwAddress, "hw-address"), std::pair(Role::Duid, "duid"),
          std::pair(Role::Class, "class")}) {
        if (given(role)) {
            builder.addSimpleRule(name, cell(role));
        }
    }
}

} // namespace civic
