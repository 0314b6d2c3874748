// What each fault in the operator's files costs. The table is in severity.cc.
//
//     const Cost cost = costOf(Fault::Rule, provenance);
//     report(diagnostics, cost, place, [&] { return "cause; fix"; });
//
// The table has every fault that can be an error somewhere. All else that the loader says is a
// warning in every format, and is listed in docs/checks.md.
#pragma once

#include "base/diagnostics.h"
#include "base/provenance.h"

#include <cstdint>
#include <optional>

namespace civic {

enum class Fault : uint8_t {
    // In one file.
    File,        ///< It cannot be found, opened, decoded or parsed to its end.
    Description, ///< A <table> has a fault, so its table is not read.
    /// A bad `id`, country, language, `what` or `default`; a bad or overlong element; an attribute
    /// of <location> that we do not know.
    Value,
    /// A subnet, device, circuit-id, remote-id or relay that cannot be read. Also what may have
    /// been
    /// a rule: an unknown element or stray text in XML, or cells that have shifted.
    Rule,
    StyleCell,    ///< A style or first-port that cannot be read.
    PortName,     ///< A name of a switch or a port, or a range, that cannot be used.
    TooManyPorts, ///< The file's ranges are past the limit.
    Coordinates,
    Elin,
    // In putting a location together.
    SharedId,    ///< XML repeats an id, or rows with one id disagree on `parent` or `what`.
    TwoValues,   ///< Two rows, or two spellings of one language, disagree on an element.
    LongPayload, ///< It is past 4096 octets, and has weak elements to give up.
    /// It has no country, or is too long even so, or its parent is missing, faulty or in a loop.
    WholeAddress,
    // Between locations.
    SwitchIds,      ///< One name is given two remote-ids or two relays.
    TwinSwitches,   ///< Two names are given the same ids.
    SwitchStyle,    ///< A switch has two styles or half of one, or its style cannot send a port.
    MixedModule,    ///< The style cisco cannot tell two types of port in one module apart.
    RuleSpeltTwice, ///< Two locations have rules whose ids differ only in their spelling.
    RuleTwice,      ///< One rule is in two locations.
    NamedRuleTwice, ///< The same, for a rule that goes by the name of its port or its switch.
};

/// What is lost to a fault, from the least to the most.
enum class Loss : uint8_t {
    Value,   ///< The value or the rule is left out, as if it had not been written.
    Row,     ///< So is the whole row.
    Address, ///< The clients concerned get no address, and not a weaker rule's either.
    Default, ///< We cannot even tell who they are, so <default/> is suspended as well.
    File,    ///< Nothing in the file counts, and <default/> is suspended.
};

struct Cost {
    std::optional<Warning> warning; ///< Empty for an error.
    Loss loss;

    constexpr bool isError() const { return !warning; }
};

Cost costOf(Fault fault, Provenance provenance);

/// A warning before an error, then the smaller loss, and else `b`. A fault between two values costs
/// the milder of what it would cost each.
Cost milder(Cost a, Cost b);

/// `describe` returns the message, and is called only if that is kept.
template <typename Describe>
void report(Diagnostics& diagnostics, Cost cost, Place place, Describe describe) {
    if (cost.warning) {
        diagnostics.warn(*cost.warning, place, describe);
    } else {
        diagnostics.error(place, describe());
    }
}

} // namespace civic
