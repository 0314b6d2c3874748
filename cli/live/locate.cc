// kea-civic locate
#include "base/hex.h"
#include "base/text.h"
#include "common/show.h"
#include "live/devices.h"
#include "live/output.h"
#include "model/rule.h"

#include <iostream>

namespace civic::cli {
namespace {

/// What the text may stand for, the likeliest first: eight octets with colons are IPv6 too.
std::vector<Json> questionsFor(const std::string& text) {
    std::vector<Json> questions;
    if (IpAddress::parse(trim(text))) {
        questions.push_back({{"ip", text}});
    } else if (const std::optional<Prefix> delegated = Prefix::parse(trim(text));
               delegated && !delegated->address.isV4()) {
        questions.push_back({{"ip", delegated->address.text()}});
    }
    // 192.0.2.1000 is a slip of the finger, and not hex.
    const size_t octets = split(text, ".").size() == 4 || text.find("::") != std::string::npos
                              ? 0
                              : parseHex(text).value_or("").size();
    for (const char* const key : {"duid", "hw-address"}) {
        const bool plausible = octets > 6 || (octets == 6 && key == std::string_view("hw-address"));
        if (plausible && parseField(key, text).fault.empty()) {
            questions.push_back({{key, text}});
        }
    }
    if (questions.empty()) {
        throw UsageError(quote(text) + " is not an IP address, a MAC address or a DUID; write it "
                                       "like 192.0.2.10 or 00:00:5e:00:53:01");
    }
    return questions;
}

/// The hook answers a search that Kea has no index for in several steps.
void search(const Server& server, Json question, std::vector<Json>& found) {
    for (;;) {
        Answer answer = server.ask("civic-locate", question);
        const std::string next = answer.arguments.value("next", "");
        answer.arguments.erase("next");
        if (answer.result == Answer::SUCCESS) {
            found.push_back(std::move(answer.arguments));
        } else if (answer.result != Answer::EMPTY && next.empty()) {
            server.fail("civic-locate failed: " + printable(answer.text));
        }
        if (next.empty() || next == question.value("from", "")) {
            return;
        }
        question["from"] = next;
    }
}

/// The most recent, with the others' addresses added. Of two in one second, the first.
Json mostRecent(const std::vector<Json>& found) {
    const auto seen = [](const Json& client) { return Device(client).text("last-seen"); };
    Json best = *std::max_element(found.begin(), found.end(),
                                  [&](const Json& a, const Json& b) { return seen(a) < seen(b); });
    Json others = Json::array();
    for (const Json& client : found) {
        Json addresses = client.value("other-leases", Json::array());
        addresses.insert(addresses.begin(), client.at("ip"));
        for (const Json& ip : addresses) {
            if (ip != best["ip"] && std::find(others.begin(), others.end(), ip) == others.end()) {
                others.push_back(ip);
            }
        }
        if (seen(client) == seen(best) &&
            Device(client).text("payload") != Device(best).text("payload")) {
            best["uncertain"] = true;
        }
    }
    if (!others.empty()) {
        best["other-leases"] = others;
    }
    return best;
}

std::string otherLeases(const Device& device) {
    return join(device.json().value("other-leases", std::vector<std::string>()), ", ");
}

void printText(const Device& device, const std::string& address) {
    printField("address", address.empty() ? "none" : address);
    const auto [latitude, longitude] = device.degrees();
    printField("position", latitude.empty() ? "" : latitude + ", " + longitude);
    for (const char* const key : {"elin", "precision", "location", "rule", "source"}) {
        printField(key, device.shown(key));
    }
    printField("ip", device.ip());
    for (const char* const key : {"hostname", "hw-address", "duid", "switch", "port", "circuit-id",
                                  "remote-id", "relay", "last-seen"}) {
        printField(key, device.shown(key));
    }
    printField("other leases", otherLeases(device));
    printField("unmapped", device.flag("unmapped-port") ? "no rule names this port" : "");
}

} // namespace

int runLocate(const LocateOptions& options) {
    const std::vector<Json> questions = questionsFor(options.device);
    std::vector<Server> servers = findServers(options.servers);
    std::vector<Json> found;
    bool complete = true;
    for (auto question = questions.begin(); question != questions.end() && found.empty();
         ++question) {
        // One server that is down must not hide what another knows.
        for (auto server = servers.begin(); server != servers.end();) {
            try {
                search(*server, *question, found);
                ++server;
            } catch (const ServerError& error) {
                printError(error.what());
                complete = false;
                server = servers.erase(server);
            }
        }
    }
    if (found.empty()) {
        if (!servers.empty()) {
            std::cerr << "kea-civic: there is no live lease for " << quote(options.device)
                      << (complete ? "\n" : " on the servers that answered\n");
        }
        return BAD_DATA;
    }

    Json client = mostRecent(found);
    const bool located = !Device(client).text("payload").empty();
    AddressBook book;
    const AddressBook::Entry& entry = book.find(Device(client).text("payload"));
    if (located) {
        client["address"] = entry.line;
    }
    const Device device(client);
    if (options.format == "json") {
        std::cout << asciiJson(client, 2) << '\n';
    } else if (options.format == "text") {
        printText(device, entry.line);
    } else if (located) {
        showAddress(
            entry.address, options.format, {},
            unpackLci(parseHex(device.text("geoloc")).value_or(""), LciForm::Uncertainty).lci);
    }
    if (device.flag("superseded")) {
        printWarning("this device has a more recent lease, so it may have moved; locate " +
                     device.identity());
    }
    if (device.flag("uncertain")) {
        printWarning("this is uncertain: a class rule could apply, which a lease does not show, or "
                     "another lease of the same second is elsewhere");
    }
    if (!located) {
        std::cerr << "kea-civic: " << device.shown("reason") << '\n';
    }
    return located && complete ? FINE : BAD_DATA;
}

} // namespace civic::cli
