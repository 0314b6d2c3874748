#include "server/access/subject.h"

#include "base/hex.h"
#include "base/text.h"

#include <iterator>
#include <utility>

namespace civic::server {
namespace {

using Kind = Identifier::Kind;
using Verdict = Subject::Verdict;
using Identifiers = std::vector<Identifier>;

constexpr const char* NEEDS_IDENTIFIER =
    "name the device by ip, mac, duid, or a uri whose host is its IP address";

Identifiers ofKind(const Naming& naming, Kind kind) {
    Identifiers result;
    std::copy_if(naming.identifiers.begin(), naming.identifiers.end(), std::back_inserter(result),
                 [&](const Identifier& each) { return each.kind == kind; });
    return result;
}

/// Those of the kind that says most surely which device is meant. A URI comes last, as its host is
/// often the PBX's address and not the phone's.
Identifiers surest(const Naming& naming) {
    for (const Kind kind : {Kind::Ip, Kind::Mac, Kind::Duid}) {
        if (Identifiers found = ofKind(naming, kind); !found.empty()) {
            return found;
        }
    }
    return ofKind(naming, Kind::Uri);
}

std::optional<Identifier> withOctets(const Identifiers& identifiers, std::string_view octets) {
    const auto found = std::find_if(identifiers.begin(), identifiers.end(),
                                    [&](const Identifier& each) { return each.octets == octets; });
    return found == identifiers.end() ? std::nullopt : std::optional(*found);
}

/// As a call's From is, where phones know their PBX by its IP address.
bool isAtOwnDomain(const Identifier& named, const IpAddress& source) {
    return named.kind == Kind::Uri && named.octets == source.octets() &&
           named.text.find('@') != std::string::npos;
}

Subject someoneElse(const Identifier& named) {
    Subject subject{Verdict::SomeoneElse,
                    std::string(named.name()) + " " + quote(named.text) +
                        " is not known to be the asker's own; to ask about another device, log in"};
    subject.named = named;
    return subject;
}

Subject forPhone(const Identifiers& named, const IpAddress& source) {
    Subject subject;
    subject.asked = Identifier::of(source);
    if (named.empty()) {
        return subject;
    }
    if (named[0].kind == Kind::Mac || named[0].kind == Kind::Duid) {
        subject.needs_proof = true;
        return subject;
    }
    subject.named = withOctets(named, source.octets());
    return subject.named ? subject : someoneElse(named[0]);
}

Subject forUser(const Identifiers& named, const Requester& requester) {
    Subject subject;
    subject.asked = named.empty() ? Identifier::of(requester.source) : named[0];
    if (named.empty() ||
        (named[0].kind == Kind::Uri && named[0].octets == requester.source.octets())) {
        subject.may_use_subnet = requester.is_in_self_networks;
    }
    for (const Identifier& each : named) {
        // One device may have an IPv4 and an IPv6 address.
        const bool other_family =
            each.kind == Kind::Ip && each.octets.size() != named[0].octets.size();
        if (each.octets != named[0].octets && !other_family) {
            return {Verdict::Unusable, quote(named[0].text) + " and " + quote(each.text) +
                                           " may be two devices; name one"};
        }
        subject.named = named[0];
    }
    return subject;
}

} // namespace

Subject subjectOf(const Naming& naming, const Requester& requester) {
    if (!requester.is_user && !requester.is_in_self_networks) {
        return {Verdict::Stranger, "this address is not in self-networks, and has not logged in"};
    }
    if (!naming.fault.empty()) {
        return {Verdict::Unusable, naming.fault};
    }
    const Identifiers named = surest(naming);
    if (!named.empty() && named[0].octets.empty()) {
        return {Verdict::Unusable,
                "no lease knows the uri " + quote(named[0].text) + "; " + NEEDS_IDENTIFIER};
    }
    if (!requester.is_user) {
        return forPhone(named, requester.source);
    }
    const bool may_be_phone = requester.is_in_self_networks;
    if (named.empty() && (naming.has_device || (naming.has_stray_name && !may_be_phone))) {
        return {Verdict::Unusable, NEEDS_IDENTIFIER};
    }
    if (!named.empty() && !may_be_phone && isAtOwnDomain(named[0], requester.source)) {
        return {Verdict::Unusable, "the uri " + quote(named[0].text) +
                                       " is at the PBX's own address; name the packet's source"};
    }
    return forUser(named, requester);
}

Subject confirmed(Subject subject, const Naming& naming, const Requester& requester,
                  const std::optional<LocatedDevice>& found) {
    for (const auto& [kind, member] : {std::pair(Kind::Mac, &LocatedDevice::hw_address),
                                       std::pair(Kind::Duid, &LocatedDevice::duid)}) {
        const Identifiers named = ofKind(naming, kind);
        const std::string leased = found ? parseHex((*found).*member).value_or("") : "";
        if (named.empty() || leased.empty()) {
            continue;
        }
        const std::optional<Identifier> same = withOctets(named, leased);
        if (!same) {
            return requester.is_user
                       ? Subject{Verdict::Unusable, "the lease of " + quote(subject.asked.text) +
                                                        " does not have the " +
                                                        std::string(named[0].name()) + " " +
                                                        quote(named[0].text)}
                       : someoneElse(named[0]);
        }
        if (std::exchange(subject.needs_proof, false)) {
            subject.named = same;
        }
    }
    return subject.needs_proof ? someoneElse(surest(naming).at(0)) : subject;
}

} // namespace civic::server
