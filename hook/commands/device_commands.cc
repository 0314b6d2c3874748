#include "hook/commands/device_commands.h"

#include "base/text.h"
#include "export/pidf_lo.h"
#include "hook/commands/locator.h"
#include "hook/kea/json.h"
#include "match/lookup.h"
#include "wire/decode.h"

#include <cc/command_interpreter.h>
#include <nlohmann/json.hpp>

#include <chrono>
#include <sstream>

namespace civic {
namespace {

using isc::config::CONTROL_RESULT_EMPTY;
using isc::config::CONTROL_RESULT_ERROR;
using isc::config::CONTROL_RESULT_SUCCESS;
using isc::config::createAnswer;
using kea::Json;
using Clock = std::chrono::steady_clock;

// A command blocks Kea's main thread, and writing its answer out blocks the thread for as long
// again. These limits keep both short.
constexpr size_t USUAL_CLIENTS = 500;
constexpr size_t MOST_CLIENTS = 5000;
constexpr size_t MOST_LEASES = 5000; ///< Leases that one command reads, live or not.
constexpr size_t MOST_COUNTED = 100; ///< Leases of one device that civic-locate counts.
constexpr size_t PAYLOAD_OCTETS_A_CLIENT = 256;
constexpr auto USUAL_TIME = std::chrono::milliseconds(20);

class BadArgument : public std::runtime_error {
    using std::runtime_error::runtime_error;
};

class Arguments {
public:
    Arguments(kea::ConstElementPtr given, const std::vector<std::string_view>& names)
        : map_(given ? std::move(given) : Json::createMap()) {
        if (map_->getType() != Json::map) {
            throw BadArgument("'arguments' must be a map");
        }
        for (const auto& [name, value] : map_->mapValue()) {
            if (std::find(names.begin(), names.end(), name) == names.end()) {
                throw BadArgument("there is no argument " + quote(name) + "; " +
                                  advice(name, names));
            }
        }
    }

    kea::ConstElementPtr get(const std::string& name, Json::types type,
                             const std::string& expected) const {
        kea::ConstElementPtr value = map_->get(name);
        if (value && value->getType() != type) {
            throw BadArgument("'" + name + "' must be " + expected);
        }
        return value;
    }

    bool flag(const std::string& name) const {
        const kea::ConstElementPtr value = get(name, Json::boolean, "true or false");
        return value && value->boolValue();
    }

    std::optional<IpAddress> from() const {
        const std::string expected = "the 'next' of this server's last answer";
        const kea::ConstElementPtr value = get("from", Json::string, expected);
        if (!value || value->stringValue() == "start") { // As Kea's own commands spell it.
            return std::nullopt;
        }
        const std::optional<IpAddress> address = IpAddress::parse(value->stringValue());
        if (!address || address->isV4() != servesV4()) {
            throw BadArgument("'from' must be " + expected);
        }
        return address;
    }

    std::optional<size_t> limit() const {
        const std::string expected = "a whole number above 0";
        const kea::ConstElementPtr value = get("limit", Json::integer, expected);
        if (!value) {
            return std::nullopt;
        }
        if (value->intValue() < 1) {
            throw BadArgument("'limit' must be " + expected);
        }
        return static_cast<size_t>(std::min<int64_t>(value->intValue(), MOST_CLIENTS));
    }

    /// Exactly one of ip, hw-address and duid.
    ClientFacts device() const {
        ClientFacts facts;
        size_t given = 0;
        for (const std::string name : {"ip", "hw-address", "duid"}) {
            if (const kea::ConstElementPtr value = get(name, Json::string, "a string")) {
                if (const std::string fault = setFact(facts, name, value->stringValue());
                    !fault.empty()) {
                    throw BadArgument(fault);
                }
                ++given;
            }
        }
        if (given != 1) {
            throw BadArgument("give 'arguments' with exactly one of ip, hw-address and duid");
        }
        return facts;
    }

private:
    kea::ConstElementPtr map_;
};

/// The location as PIDF-LO in pure ASCII, with character references, because Kea's JSON would turn
/// each octet of UTF-8 into a separate character. XML allows no reference in an element's name, so
/// an extension whose name is not ASCII is left out, and a note is appended to `text`.
std::string asciiPidfLo(const LocationAnswer& where, std::string& text) {
    Address address = addressOf(where.payload);
    for (Rendition& rendition : address.renditions) {
        for (Element& element : rendition.elements) {
            const std::string_view name = element.name.localName();
            if (std::any_of(name.begin(), name.end(), [](uint8_t c) { return c >= 0x80; })) {
                text += "; pidf-lo lacks " + quote(name) + ", whose name is not ASCII";
                element.value.clear();
            }
        }
    }
    normalize(address);
    std::ostringstream out;
    writePidfLo(out, address, unpackLci(where.geoloc, LciForm::Uncertainty).lci);
    const std::string document = out.str();
    std::string ascii;
    for (size_t offset = 0; offset < document.size();) {
        const char32_t c = nextCharacter(document, offset);
        ascii += c < 0x80 ? std::string(1, static_cast<char>(c)) : "&#" + std::to_string(c) + ";";
    }
    return ascii;
}

/// Sets `next` if some leases have yet to be searched.
Leases search(const ClientFacts& device, const std::optional<IpAddress>& from, std::string& next) {
    if (device.address) {
        return leasesAt(*device.address);
    }
    const bool by_duid = !device.duid.empty();
    Leases leases = by_duid ? leasesOfDuid(device.duid) : leasesOfHwAddress(device.hw_address);
    if (by_duid != servesV4()) {
        return leases;
    }
    LeaseWalk walk(from);
    for (; walk.peek() != nullptr && walk.passed() < MOST_LEASES; walk.pass()) {
        const HeldLease& held = *walk.peek();
        if (by_duid ? held.duid == device.duid : held.hw_address == device.hw_address) {
            leases.push_back(held);
        }
    }
    next = walk.peek() != nullptr ? walk.position() : "";
    return leases;
}

kea::ConstElementPtr locate(const Hook& hook, const kea::ConstElementPtr& given) {
    const Arguments arguments(given, {"ip", "hw-address", "duid", "pidf-lo", "from"});
    const ClientFacts device = arguments.device();
    const bool wants_document = arguments.flag("pidf-lo");
    std::string next;
    Leases found = search(device, arguments.from(), next);
    arrange(found, MOST_COUNTED);
    if (found.empty() && next.empty()) {
        return createAnswer(CONTROL_RESULT_EMPTY, "no live lease has " + device.text());
    }
    kea::ElementPtr result = Json::createMap();
    std::string text = "none of " + counted(MOST_LEASES, "lease") + " has " + device.text();
    if (!found.empty()) {
        // A DHCPv6 search by DUID has already found all the device's leases.
        const bool complete = !device.duid.empty() && !servesV4();
        Leases all = complete ? Leases() : leasesOfOwner(found.front());
        all.insert(all.end(), found.begin(), found.end());
        arrange(all, MOST_COUNTED);
        Locator locator(hook);
        const Finding where = locator.find(found.front(), all);
        const LocatedDevice located = locator.describe(found.front(), all, where);
        result = toKea(located.toJson());
        text = locator.explanation(where);
        if (wants_document && located.location) {
            result->set("pidf-lo", Json::create(asciiPidfLo(*located.location, text)));
        }
        if (all.size() > 1) {
            text += "; the device has " + counted(all.size() - 1, "other lease") +
                    (all.size() == MOST_COUNTED ? " or more" : "");
        }
    }
    if (!next.empty()) {
        result->set("next", Json::create(next));
        text += "; Kea has no index for this search, so pass 'next' as 'from' to go on";
    }
    return createAnswer(found.empty() ? CONTROL_RESULT_ERROR : CONTROL_RESULT_SUCCESS, text,
                        result);
}

/// One answer of civic-clients.
class ClientsAnswer {
public:
    ClientsAnswer(const Hook& hook, bool summary)
        : crowds_(hook.crowds()), locator_(hook), summary_(summary) {}

    size_t size() const { return size_; }
    size_t payloadOctets() const { return payload_octets_; }

    /// Whether to list the device under this lease. A device is listed once, under its most recent
    /// lease, because its other leases show where it used to be.
    bool standsForDevice(const HeldLease& held) {
        if (!held.isLive()) {
            return false;
        }
        const Leases& all = leasesOf(held);
        return all.empty() || all.front().lease->addr_ == held.lease->addr_;
    }

    void add(const HeldLease& held) {
        const Leases& all = leasesOf(held);
        const Finding where = locator_.find(held, all);
        ++size_;
        ++by_precision_[static_cast<size_t>(where.precision)];
        unmapped_ += where.unmapped_port ? 1 : 0;
        uncertain_ += where.uncertain ? 1 : 0;
        if (!summary_) {
            const LocatedDevice device = locator_.describe(held, all, where);
            clients_->add(toKea(device.toJson()));
            payload_octets_ += device.payload().size();
        }
    }

    kea::ElementPtr json() const {
        kea::ElementPtr result = Json::createMap();
        if (!summary_) {
            result->set("clients", clients_);
            return result;
        }
        const kea::ElementPtr counts = Json::createMap();
        for (size_t i = 0; i < PRECISION_NAMES.size(); ++i) {
            counts->set(std::string(PRECISION_NAMES[i]), Json::create(by_precision_[i]));
        }
        counts->set("unmapped-port", Json::create(unmapped_));
        counts->set("uncertain", Json::create(uncertain_));
        result->set("summary", counts);
        return result;
    }

private:
    const Leases& leasesOf(const HeldLease& held) {
        const auto [owner, is_new] = owners_.try_emplace(held.owner());
        if (is_new) {
            owner->second =
                crowds_.leasesOf(owner->first, [&] { return leasesOfOwner(held); }).leases;
        }
        return owner->second;
    }

    Crowds& crowds_;
    Locator locator_;
    bool summary_;
    std::unordered_map<std::string, Leases> owners_;
    kea::ElementPtr clients_ = Json::createList();
    size_t size_ = 0;
    size_t payload_octets_ = 0;
    std::array<long long, PRECISION_NAMES.size()> by_precision_{};
    long long unmapped_ = 0;
    long long uncertain_ = 0;
};

kea::ConstElementPtr listClients(const Hook& hook, const kea::ConstElementPtr& given) {
    const Clock::time_point start = Clock::now();
    const Arguments arguments(given, {"from", "limit", "summary"});
    const bool summary = arguments.flag("summary");
    const std::optional<size_t> limit = arguments.limit();
    const size_t most = limit.value_or(summary ? MOST_CLIENTS : USUAL_CLIENTS);
    ClientsAnswer page(hook, summary);
    const std::optional<IpAddress> from = arguments.from();
    if (!from) {
        hook.crowds().forget(); // A new listing must show nothing from before it began.
    }
    LeaseWalk walk(from);
    for (; walk.peek() != nullptr; walk.pass()) {
        const bool wanted = page.standsForDevice(*walk.peek());
        const bool full =
            page.size() == most ||
            page.payloadOctets() >= std::max(most, USUAL_CLIENTS) * PAYLOAD_OCTETS_A_CLIENT;
        const bool late = !limit && walk.passed() > 0 && Clock::now() - start > USUAL_TIME;
        if ((wanted && full) || late || walk.passed() == MOST_LEASES) {
            break;
        }
        if (wanted) {
            page.add(*walk.peek());
        }
    }
    const kea::ElementPtr result = page.json();
    result->set("records-ports", Json::create(hook.followsPorts()));
    if (walk.peek() != nullptr) {
        result->set("next", Json::create(walk.position()));
    }
    return createAnswer(CONTROL_RESULT_SUCCESS, counted(page.size(), "client"), result);
}

template <typename Command>
kea::ConstElementPtr answer(Command command, const Hook& hook, const kea::ConstElementPtr& given) {
    try {
        return command(hook, given);
    } catch (const BadArgument& error) {
        return createAnswer(CONTROL_RESULT_ERROR, error.what());
    } catch (const isc::Exception& error) {
        return createAnswer(CONTROL_RESULT_ERROR,
                            std::string("Kea cannot read its leases or reservations: ") +
                                error.what());
    }
}

} // namespace

kea::ConstElementPtr locateCommand(Hook& hook, const kea::ConstElementPtr& arguments) {
    return answer(locate, hook, arguments);
}

kea::ConstElementPtr clientsCommand(Hook& hook, const kea::ConstElementPtr& arguments) {
    return answer(listClients, hook, arguments);
}

} // namespace civic
