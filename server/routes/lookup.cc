#include "server/routes/lookup.h"

#include "base/text.h"
#include "server/kea/inquiry.h"
#include "server/runtime/log.h"

namespace civic::server {
namespace {

using Result = Lookup::Result;

Asker askerOf(const User* user) {
    if (user == nullptr) {
        return Asker::Phone;
    }
    return user->role == Role::Locate ? Asker::Pbx : Asker::Desk;
}

std::string whyNoLocation(const Subject& subject, const std::optional<LocatedDevice>& device) {
    if (!device) {
        return "there is no live lease";
    }
    if (device->by_subnet && !subject.may_use_subnet) {
        return "the request names no device but the asker, which has no live lease";
    }
    return device->location ? "no address: its location is the DHCP server's own" : device->reason;
}

Lookup lookupFrom(Finding finding, Subject subject, const Naming& naming,
                  const Requester& requester) {
    if (finding.status == Finding::Status::NoKea) {
        return {Result::NoKea, "Kea does not answer", std::move(subject)};
    }
    if (finding.status == Finding::Status::Busy) {
        return {Result::Busy, "too many questions are waiting for Kea", std::move(subject)};
    }
    subject = confirmed(std::move(subject), naming, requester, finding.device);
    if (subject.verdict != Subject::Verdict::Allowed) {
        return {Result::Refused, subject.reason, subject};
    }
    std::optional<LocatedDevice>& device = finding.device;
    if (device && (subject.may_use_subnet || !device->by_subnet)) {
        if (std::optional<CallLocation> location = CallLocation::of(*device)) {
            return {
                Result::Located, {}, std::move(subject), std::move(device), std::move(location)};
        }
    }
    // The full reason names the operator's files and rules, which are not for a phone to learn.
    Lookup lookup{Result::NoLocation,
                  requester.is_user ? whyNoLocation(subject, device) : "no location is known",
                  std::move(subject)};
    if (requester.is_user && device && !device->location) {
        lookup.device = std::move(device);
    }
    return lookup;
}

void count(Metrics& metrics, const Lookup& lookup) {
    constexpr std::array<const char*, 4> NAMES{"", "none", "no-kea", "busy"};
    if (lookup.result != Result::Refused) {
        metrics.count(Metrics::Counter::Lookups,
                      lookup.result == Result::Located
                          ? lookup.device.value().foundBy()
                          : NAMES.at(static_cast<size_t>(lookup.result)));
    }
}

} // namespace

Requester requesterOf(const Exchange& exchange) {
    const IpAddress& source = exchange.request.source;
    return {source, exchange.user != nullptr, isIn(exchange.setup->settings.self_networks, source)};
}

void lookUp(const ExchangePtr& exchange, const Naming& naming, std::function<void(Lookup)> done) {
    const Requester requester = requesterOf(*exchange);
    Subject subject = subjectOf(naming, requester);
    if (subject.verdict != Subject::Verdict::Allowed) {
        done({Result::Refused, subject.reason, subject});
        return;
    }
    const auto conclude = [exchange, done = std::move(done)](Lookup lookup) {
        count(exchange->service.metrics, lookup);
        done(std::move(lookup));
    };
    if (!requester.is_user && !exchange->service.sources.mayAsk(requester.source, Clock::now())) {
        conclude({Result::Busy, "this address asks more than five times a second", subject});
        return;
    }
    inquire(exchange->loop, exchange->setup->keas, askerOf(exchange->user), subject.asked,
            [conclude, subject, naming, requester](Finding finding) {
                std::vector<std::string> unheard = std::move(finding.unheard);
                Lookup lookup = lookupFrom(std::move(finding), subject, naming, requester);
                lookup.unheard = std::move(unheard);
                conclude(std::move(lookup));
            });
}

void logLookup(const Exchange& exchange, const Lookup& lookup, std::string_view format,
               std::string_view answer, std::string_view told) {
    constexpr size_t LONGEST_LABEL = 200;
    if (exchange.user == nullptr) {
        if (lookup.result == Result::Busy) {
            exchange.logRefusal(answer, lookup.reason);
        }
        return;
    }
    const Identifier& asked = lookup.subject.asked;
    std::string text = field("user", exchange.user->name) +
                       field("from", exchange.request.source.text()) +
                       field(asked.name(), asked.text.substr(0, LONGEST_LABEL));
    const auto add = [&](std::string_view name, std::string_view value) {
        text += value.empty() ? "" : field(name, value);
    };
    add("call", exchange.request.parameter("call").value_or("").substr(0, LONGEST_LABEL));
    add("format", format);
    add("answer", answer);
    if (lookup.location && lookup.device) {
        const std::string address = lookup.location->line();
        add("by", lookup.device->foundBy());
        add("uncertain", lookup.device->uncertain ? "true" : "");
        add("superseded", lookup.device->superseded ? "true" : "");
        add("address", address);
        add("told", told == address ? "" : told);
    }
    add("reason", lookup.reason);
    add("unheard", join(lookup.unheard, ", "));
    log(Message::Lookup, text);
}

} // namespace civic::server
