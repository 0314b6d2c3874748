// Where a lease's device is: what a renewal of that lease would get.
#pragma once

#include "answers/located_device.h"
#include "hook/kea/held_leases.h"
#include "hook/state/hook.h"

#include <unordered_map>

namespace civic {

/// Enough to count a device. Only describe() puts it into words.
struct Finding {
    ClientFacts client;
    std::optional<std::time_t> port_seen;
    Decision decision;
    Precision precision = Precision::None;
    bool unmapped_port = false;
    bool uncertain = false;
};

/// For the span of one command.
class Locator {
public:
    explicit Locator(const Hook& hook);

    /// `all` is the device's live leases, arranged, with or without this one.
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
