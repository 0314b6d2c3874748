// What a client gets: its address, its coordinates, and what becomes of Kea's option-data. Replies,
// both lookups, locate, export and diff all ask here, so that they cannot disagree.
//
// The matcher finds the rule. This adds what follows from it:
//
//     The rule that wins             The address    The coordinates
//     none                           option-data    option-data
//     one that is in doubt           nothing        nothing
//     one with a sound location      ours           ours if it has any, else option-data
//
// The default is for clients of whom nothing else is known. It does not win if option-data has an
// address for the client, and it gives no coordinates if option-data has some.
#pragma once

#include "match/match.h"

#include <optional>

namespace civic {

/// What Kea's option-data has for one client, whether or not the client asks for it.
struct OptionData {
    bool address = false;
    bool coordinates = false;
};

/// What only Kea's configuration can tell. A fact is asked for only if the answer depends on it.
class KeaFacts {
public:
    virtual ~KeaFacts() = default;

    /// It may also set the client's address, which is not read before.
    virtual SubnetFacts subnet() = 0;
    virtual OptionData optionData() = 0;
};

/// For a caller that has the facts at hand.
class GivenFacts final : public KeaFacts {
public:
    explicit GivenFacts(SubnetFacts subnet = {}, OptionData option_data = {})
        : subnet_(std::move(subnet)), option_data_(option_data) {}

    SubnetFacts subnet() override { return subnet_; }
    OptionData optionData() override { return option_data_; }

private:
    SubnetFacts subnet_;
    OptionData option_data_;
};

struct Decision {
    /// Whose value goes in an option.
    enum class From : uint8_t { Us, OptionData, Nobody };

    Match match; ///< The reason: see explain().
    From address = From::OptionData;
    From coordinates = From::OptionData;
    /// Both are null unless the address is from us.
    const Entry* location = nullptr;
    const CatalogSite* site = nullptr;
};

Decision decide(const Catalog& catalog, const ClientFacts& client, KeaFacts& kea);

/// The same for a client that may be in any subnet. Nothing if the answer depends on which.
std::optional<Decision> decideInAnySubnet(const Catalog& catalog, const ClientFacts& client);

} // namespace civic
