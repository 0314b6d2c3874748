#include "returns.h"

#include <algorithm>

namespace civic {

// Of two leases in one second either may be the later, so that counts as a return. So does any
// lease of a remembered crowd: to write it costs less than to find out.

bool hasReturned4(Crowds& crowds, const kea::Lease4Ptr& lease) {
    const HeldLease held(lease);
    const auto has_later = [&](const Crowds::Recent& recent) {
        return recent.remembered ||
               std::any_of(recent.leases.begin(), recent.leases.end(), [&](const HeldLease& other) {
                   return other.lease->addr_ != lease->addr_ &&
                          other.lease->cltt_ >= lease->current_cltt_;
               });
    };
    // A device is asked for by its hardware address, and listed by its client identifier.
    const std::string by_hardware = ownerByHwAddress(held.hw_address);
    if (!by_hardware.empty() && has_later(crowds.leasesOf(by_hardware, [&] {
            return leasesOfHwAddress(held.hw_address);
        }))) {
        return true;
    }
    // The usual identifier is the hardware address after its type, and would find no more.
    const bool adds_nothing = held.client_id.empty() ||
                              (!by_hardware.empty() && held.client_id.substr(1) == held.hw_address);
    return !adds_nothing &&
           has_later(crowds.leasesOf(held.owner(), [&] { return leasesOfOwner(held); }));
}

bool hasReturned6(Crowds& crowds, const std::string& duid,
                  const std::vector<kea::IOAddress>& held) {
    const Crowds::Recent recent =
        crowds.leasesOf(ownerByDuid(duid), [&] { return leasesOfDuid(duid); });
    const Leases& leases = recent.leases;
    return recent.remembered ||
           std::any_of(leases.begin(), leases.end(), [&](const HeldLease& each) {
               return each.lease->cltt_ == leases.front().lease->cltt_ &&
                      std::find(held.begin(), held.end(), each.lease->addr_) == held.end();
           });
}

} // namespace civic
