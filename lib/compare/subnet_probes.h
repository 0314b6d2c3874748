// Clients to ask two catalogs about, for a <subnet> rule.
//
// Which rule wins depends on Kea's subnet as well as on the client's address, because a rule with
// no length stands for the Kea subnet that starts there. With 10.0.0.0 and 10.0.0.0/25 in the
// files, the first wins in Kea's subnet 10.0.0.0/26 and the second in 10.0.0.0/24. We do not know
// Kea's subnets, so we try each one that could change the winner.
#pragma once

#include "base/checkpoint.h"
#include "compare/probe.h"

#include <array>
#include <optional>

namespace civic {

class SubnetProbes {
public:
    SubnetProbes(const Catalog& before, const Catalog& after, const Checkpoint& checkpoint)
        : catalogs_{&before, &after}, checkpoint_(checkpoint) {}

    /// Each says whether some client of the rule is served differently.
    bool searchPrefix(const Prefix& prefix, const Attempt& attempt) const;
    bool searchStart(const IpAddress& start, const Attempt& attempt) const;

private:
    std::optional<IpAddress> addressInNoLongerPrefix(const Prefix& prefix) const;
    bool eitherHas(const RuleKey& key) const;

    std::array<const Catalog*, 2> catalogs_;
    const Checkpoint& checkpoint_;
};

} // namespace civic
