// A query and its reply, in the terms that DHCPv4 and DHCPv6 share.
//
// fillReply() is written once, against this interface, and works in four steps: see whether the
// client is due any of our options, read the facts about the client, decide its location, and fit
// the options into the reply. It runs for every reply, so a fact is read only if some rule could
// use it, and Kea's configuration is consulted only when it is needed.
//
// For example, a phone asks for option 99 through a relay that adds the circuit-id Gi1/0/7. The
// catalog has port rules but no class rules, so the ids are read and the classes are not. A rule
// for that port names a room, whose payload fits, so addAddress() puts it in the reply whole.
#pragma once

#include "hook/kea/option_data.h"
#include "hook/kea/subnets.h"
#include "hook/state/parameters.h"
#include "match/observed_port.h"
#include "wire/fit.h"

#include <string>

namespace civic {

class Hook;

/// Which facts to read from a query. Reading a fact that no rule could use would waste time.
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
    /// recordedIds() and followLeases() may query the lease database, and throw if the query fails.
    virtual RelayIds recordedIds(const Parameters& parameters) = 0;
    virtual void followLeases(const Hook& hook) = 0;

    /// Fills in the wanted facts. The relay ids and the IP address are read separately, since most
    /// clients that have a rule of their own never need them.
    virtual void readClient(const Wanted& wanted, ClientFacts& facts) const = 0;
    virtual std::optional<IpAddress> address() const = 0;
    virtual SubnetClues subnetClues(const std::optional<IpAddress>& address) const = 0;

    virtual void removeOption(uint16_t code) = 0;
    /// The space left in the reply. DHCPv4's file and sname fields are counted only if the options
    /// field cannot take `wanted` octets.
    virtual ReplySpace space(size_t wanted) = 0;
    virtual void addAddress(const Pieces& pieces) = 0;
    virtual void addOption(uint16_t code, std::string_view octets) = 0;

private:
    OptionCodes codes_;
};

/// Adds the client's address and coordinates to the reply, if it should have them.
void fillReply(const Hook& hook, Exchange& exchange);

/// Stores what the packet shows about where the client is, unless Kea has already stored that
/// with a lease.
void follow(const Hook& hook, Exchange& exchange);

} // namespace civic
