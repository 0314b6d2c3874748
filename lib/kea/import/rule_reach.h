// Tells which other clients a rule would reach, and what option-data gives them.
//
// A rule often reaches more clients than the level that it stands for. For example, Kea gives the
// address of the class "phones" only where the subnet has none, but a rule for that class holds in
// every subnet. If 192.0.2.0/24 has another address, conflictOfClass() finds the phones there.
//
// A client that a stronger rule already takes is not reached, so the answers depend on the rules
// that have been chosen so far.
#pragma once

#include "kea/import/import_conflict.h"

#include <functional>
#include <set>
#include <string>
#include <vector>

namespace civic {

/// The key of the rule for a class.
std::string classKey(const std::string& name);

/// Visits the subnet's reservations, and then the global ones if the subnet uses them.
void forEachHost(const ServerLevel& server, const SubnetLevel& subnet,
                 const std::function<void(const HostLevel&)>& visit);

class RuleReach {
public:
    /// `keys` are those of the rules chosen so far, and the caller goes on adding to them.
    RuleReach(const OptionLevels& levels, const std::set<std::string>& keys)
        : levels_(levels), keys_(keys) {}

    /// Whether the reservation gives an address, and no rule for its identifier has been chosen.
    bool lacksRule(const HostLevel& host) const;

    /// For a client or port rule. The device, or whoever is at the port, may turn up in any subnet.
    ImportConflict conflictOfHost(const HostLevel& host) const;

    /// For a class rule. `left_out` names the classes that are already known to get no rule.
    ImportConflict conflictOfClass(const std::string& name, const GivenAddress& given,
                                   const std::set<std::string>& left_out) const;

    /// What a client at any IP address of the subnet may get instead of that address's usual
    /// answer: by one of the subnet's doubts, or because it is in another subnet that overlaps.
    std::vector<const GivenAddress*> overridesIn(const SubnetLevel& subnet) const;

    /// What goes to clients that have no rule of their own and cannot be told by their IP address:
    /// those of a prefix pool, of a global reservation, or of one that reserves no address.
    /// `with_placed` adds the subnet's reservations that do reserve one.
    std::vector<const GivenAddress*> unplacedIn(const ServerLevel& server,
                                                const SubnetLevel& subnet,
                                                bool with_placed = false) const;

    /// Adds to `givens` what the classes that got no rule give in this subnet.
    void addClassesWithoutRule(const ServerLevel& server, const SubnetLevel& subnet,
                               std::vector<const GivenAddress*>& givens) const;

private:
    const OptionLevels& levels_;
    const std::set<std::string>& keys_;
};

} // namespace civic
