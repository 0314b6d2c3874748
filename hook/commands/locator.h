// Works out where the device that holds a lease is, by deciding which location a renewal of the
// lease would be sent.
#pragma once

#include "answers/located_device.h"
#include "hook/kea/held_leases.h"
#include "hook/state/hook.h"

#include <unordered_map>

namespace civic {

/// Where a device is, in enough detail to count it in a summary. Locator::describe() adds the text
/// for a full answer.
struct Finding {
    ClientFacts client;
    std::optional<std::time_t> port_seen;
    Decision decision;
    Precision precision = Precision::None;
    bool unmapped_port = false;
    bool uncertain = false;
};

/// A Locator lives for one command, and uses one snapshot throughout.
class Locator {
public:
    explicit Locator(const Hook& hook);

    /// `all` is the device's live leases as arrange() leaves them. It need not include `held`.
    Finding find(const HeldLease& held, const Leases& all);
    LocatedDevice describe(const HeldLease& held, const Leases& all, const Finding& where) const;
    std::string explanation(const Finding& where) const;

private:
    Finding asRenewal(const HeldLease& held) const;

    const Hook& hook_;
    std::shared_ptr<const Snapshot> snapshot_;
    const Catalog& catalog_;
    OptionData supplied_by_classes_;
    std::unordered_map<uint32_t, Precision> precisions_;
};

} // namespace civic
