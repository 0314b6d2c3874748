// A query and its reply, in the terms that DHCPv4 and DHCPv6 share.
#pragma once

#include "hook/kea/option_data.h"
#include "hook/kea/subnets.h"
#include "hook/state/parameters.h"
#include "match/observed_port.h"
#include "wire/fit.h"

#include <string>

namespace civic {

class Hook;

/// Which facts to read from a query. One that no rule could use is not worth its cost.
struct Wanted {
    bool hw_address;
    bool duid;
    bool classes;
};

class Exchange {
public:
    explicit Exchange(OptionCodes codes) : codes_(codes) {}
    virtual ~Exchange() = default;

    const OptionCodes& codes() const { return codes_; }

    /// Whether this is a kind of reply that carries configuration.
    virtual bool carriesOptions() const = 0;
    virtual bool requested(uint16_t code) const = 0;
    virtual bool hasOptionData(uint16_t code) const = 0;
    virtual std::string label() const = 0;
    /// `subnet` is the client's, and may be null.
    virtual ClientOptionData clientOptionData(const kea::AnySubnet& subnet) const = 0;

    virtual ObservedPort observedPort(bool with_relay) const = 0;
    /// These two may ask the lease database, and throw if it fails.
    virtual RelayIds recordedIds(const Parameters& parameters) = 0;
    virtual void followLeases(const Hook& hook) = 0;

    /// All but the ids and the address, which most clients that have a rule of their own never
    /// need.
    virtual void readClient(const Wanted& wanted, ClientFacts& facts) const = 0;
    virtual std::optional<IpAddress> address() const = 0;
    virtual SubnetClues subnetClues(const std::optional<IpAddress>& address) const = 0;

    virtual void removeOption(uint16_t code) = 0;
    /// Other fields than the options are looked at only if that one cannot take `wanted` octets.
    virtual ReplySpace space(size_t wanted) = 0;
    virtual void addAddress(const Pieces& pieces) = 0;
    virtual void addOption(uint16_t code, std::string_view octets) = 0;

private:
    OptionCodes codes_;
};

/// Adds the client's address and coordinates to the reply, if it should have them.
void fillReply(const Hook& hook, Exchange& exchange);

/// Stores what the packet shows of where the client is, if Kea has not stored it with a lease.
void follow(const Hook& hook, Exchange& exchange);

} // namespace civic
