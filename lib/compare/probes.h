// Clients to ask two catalogs about, so that no difference between the two is missed.
//
// A rule's usual client is not enough. Say that a port is added with the address that its switch
// gave it already. Its usual client gets the same as before, but a phone there whose class has a
// rule now gets the port's address, because a port outranks a class and a switch does not. So for
// one rule we try, until one of them is served differently:
//
//   - the usual client, and then its ids in other spellings;
//   - where another kind of rule gives the same answer, clients that rules in between could take:
//     those with a relay, remote-id, circuit-id or device that either catalog names. Of other
//     switches and of devices we take a few of each kind, or the work would grow with their square;
//   - for a subnet, the clients in subnet_probes.h.
//
// Nothing here says what a client gets. A probe that the rule does not match only wastes a lookup.
#pragma once

#include "base/checkpoint.h"
#include "compare/subnet_probes.h"

#include <array>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <vector>

namespace civic {

class Probes {
public:
    Probes(const Catalog& before, const Catalog& after, const Checkpoint& checkpoint)
        : catalogs_{&before, &after}, checkpoint_(checkpoint), subnets_(before, after, checkpoint) {
    }

    /// Tries clients of `catalog`'s rule, from `usual` on, and says whether one of them differed.
    bool search(const Catalog& catalog, const CatalogRule& rule, const Probe& usual,
                const Attempt& attempt);

private:
    using Sender = std::pair<std::string_view, std::string_view>; ///< Remote-id and relay.

    /// The first few senders of one kind of rule, and one whose rule gives another answer.
    struct Sample {
        std::vector<Sender> senders;
        const CatalogRule* first = nullptr;
        bool has_other_answer = false;

        /// `rule` is null for a switch that is only declared.
        void offer(const Catalog& catalog, Sender sender, const CatalogRule* rule);
    };
    /// The catalog, and whether there is a rule, a declared switch, a remote-id and a relay.
    using SampleKind = std::tuple<const Catalog*, bool, bool, bool, bool>;

    /// What the rules and switches of both catalogs name. Few comparisons need it.
    struct Named {
        /// By folded remote-id, each spelling of it with each relay, which may be empty.
        std::map<std::string, std::set<Sender>> senders;
        /// By the loose circuit-id of their rule, which is empty for a whole switch.
        std::map<std::string, std::map<SampleKind, Sample>> samples;
        std::set<std::string_view> circuit_ids;
        /// For a style, the circuit-ids by the port in them. For no style, by their loose form.
        std::map<std::pair<std::string, std::string>, std::multimap<std::string, std::string>>
            circuit_ids_by_port;
        /// From each catalog, up to two with rules that give different answers.
        std::vector<ClientFacts> devices;
    };

    bool searchIds(const Catalog& catalog, const CatalogRule& rule, const Probe& usual,
                   const Attempt& attempt);
    bool searchBetweenRanks(const Catalog& catalog, const CatalogRule& rule, Probe probe,
                            const Attempt& attempt);

    Named& named();
    void noteNames(const Catalog& catalog, Named& names) const;
    void noteDevices(const Catalog& catalog, std::vector<ClientFacts>& devices) const;
    std::vector<RelayIds> sendersLike(const RelayIds& ids,
                                      const std::vector<std::string>& circuit_ids);
    std::vector<std::string> circuitIdsLike(const Catalog& catalog, const CatalogRule& rule);

    std::array<const Catalog*, 2> catalogs_;
    const Checkpoint& checkpoint_;
    SubnetProbes subnets_;
    std::optional<Named> named_;
};

} // namespace civic
