#include "hook/commands/catalog_commands.h"

#include "answers/location_answer.h"
#include "base/text.h"
#include "base/utc.h"
#include "hook/commands/facts.h"
#include "hook/kea/json.h"
#include "match/by_subnet.h"
#include "match/explain.h"
#include "match/lookup.h"

#include <cc/command_interpreter.h>
#include <nlohmann/json.hpp>

namespace civic {
namespace {

using isc::config::CONTROL_RESULT_EMPTY;
using isc::config::CONTROL_RESULT_ERROR;
using isc::config::CONTROL_RESULT_SUCCESS;
using isc::config::createAnswer;
using kea::Json;

kea::ElementPtr number(size_t value) {
    return Json::create(static_cast<long long>(value));
}

kea::ElementPtr texts(const Diagnostics& diagnostics, bool warnings) {
    kea::ElementPtr list = Json::createList();
    for (const Diagnostic& item : diagnostics.sorted()) {
        if (item.warning.has_value() == warnings) {
            list->add(Json::create(item.text()));
        }
    }
    return list;
}

kea::ElementPtr lastReloadJson(const LastReload& last) {
    const size_t errors = last.diagnostics.errorCount();
    kea::ElementPtr result = Json::createMap();
    result->set("serial", number(last.serial));
    result->set("result", Json::create(errors > 0 ? CONTROL_RESULT_ERROR : CONTROL_RESULT_SUCCESS));
    result->set("errors", texts(last.diagnostics, false));
    result->set("error-count", number(errors));
    result->set("added", number(last.changes.added));
    result->set("removed", number(last.changes.removed));
    result->set("changed", number(last.changes.changed));
    return result;
}

/// Describes the catalog in force. `problems` are that catalog's own, unless newer files have been
/// refused: then they are the problems of the refused files.
kea::ElementPtr status(const Snapshot& in_force, const ReloadState& state,
                       const Diagnostics& problems) {
    kea::ElementPtr result = Json::createMap();
    result->set("locations", number(in_force.catalog->locations().size()));
    result->set("rules", number(in_force.catalog->rules().size()));
    result->set("errors", texts(problems, false));
    result->set("warnings", texts(problems, true));
    result->set("error-count", number(problems.errorCount()));
    result->set("warning-count", number(problems.warningCount()));
    result->set("loaded-at", Json::create(utcText(in_force.loaded_at)));
    result->set("digest", Json::create(in_force.catalog->digest()));
    result->set("reloading", Json::create(state.reloading));
    result->set("stale", Json::create(state.stale.has_value()));
    if (state.last) {
        result->set("last-reload", lastReloadJson(*state.last));
    }
    return result;
}

kea::ConstElementPtr statusAnswer(Hook& hook) {
    const ReloadState state = hook.reloading().state();
    const std::shared_ptr<const Snapshot> snapshot = hook.snapshot();
    const Diagnostics& problems = state.stale ? *state.stale : snapshot->diagnostics;
    return createAnswer(CONTROL_RESULT_SUCCESS,
                        counted(snapshot->catalog->locations().size(), "location") + ", " +
                            counted(snapshot->catalog->rules().size(), "rule") + ", " +
                            counted(problems.errorCount(), "error"),
                        status(*snapshot, state, problems));
}

bool hasArguments(const kea::ConstElementPtr& arguments) {
    return arguments && (arguments->getType() != Json::map || !arguments->mapValue().empty());
}

/// Returns what is wrong with the argument, or nothing.
std::string readArgument(const std::string& name, const kea::ConstElementPtr& value,
                         ClientFacts& client) {
    if (name == "subnet-only") {
        return value->getType() == Json::boolean ? "" : "'subnet-only' must be true or false";
    }
    if (name == "classes") {
        constexpr const char* FAULT = "'classes' must be a list of class names";
        if (value->getType() != Json::list) {
            return FAULT;
        }
        for (const kea::ElementPtr& item : value->listValue()) {
            if (item->getType() != Json::string) {
                return FAULT;
            }
            client.classes.push_back(item->stringValue());
        }
        return {};
    }
    std::vector<std::string_view> names(LOOKUP_KEYS.begin(), LOOKUP_KEYS.end());
    if (std::find(names.begin(), names.end(), name) == names.end()) {
        names.insert(names.end(), {"classes", "subnet-only"});
        return "there is no argument " + quote(name) + "; " + advice(name, names);
    }
    return value->getType() == Json::string ? setFact(client, name, value->stringValue())
                                            : "'" + name + "' must be a string";
}

/// civic-lookup with subnet-only, which the command and the server ask about an address with no
/// lease.
kea::ConstElementPtr subnetAnswer(const Hook& hook, const kea::ConstElementPtr& arguments) {
    const kea::ConstElementPtr ip = kea::member(arguments, "ip", Json::string);
    if (!ip || arguments->mapValue().size() != 2) {
        return createAnswer(CONTROL_RESULT_ERROR,
                            "'subnet-only' goes with 'ip', which is a string, and nothing else");
    }
    ClientFacts client;
    if (const std::string fault = setFact(client, "ip", ip->stringValue()); !fault.empty()) {
        return createAnswer(CONTROL_RESULT_ERROR, fault);
    }
    const IpAddress address = client.address.value();
    const std::shared_ptr<const Snapshot> snapshot = hook.snapshot();
    const Catalog& catalog = *snapshot->catalog;
    FactsWithoutPacket facts(client, {address, {}, {}, {}});
    const Decision decision = decideBySubnet(catalog, address, facts);
    const std::optional<LocationAnswer> location = LocationAnswer::of(catalog, decision);
    nlohmann::ordered_json result{{"own-family", address.isV4() == kea::servesV4()},
                                  {"own-subnet", facts.subnet().prefix.has_value()}};
    if (location) {
        location->addTo(result);
    }
    return createAnswer(location ? CONTROL_RESULT_SUCCESS : CONTROL_RESULT_EMPTY,
                        explain(catalog, decision.match), toKea(result));
}

} // namespace

kea::ConstElementPtr reloadCommand(Hook& hook, const kea::ConstElementPtr& arguments) {
    const kea::ConstElementPtr wait = kea::member(arguments, "wait", Json::boolean);
    if (wait ? arguments->mapValue().size() > 1 : hasArguments(arguments)) {
        return createAnswer(CONTROL_RESULT_ERROR,
                            "this command takes no arguments but 'wait', which is true or false; "
                            "it was given " +
                                quote(arguments->str()));
    }
    if (wait && !wait->boolValue()) {
        hook.reloading().reloadLater();
        return createAnswer(CONTROL_RESULT_SUCCESS,
                            std::string("reloading; civic-status will have the result"));
    }
    const std::shared_ptr<const Snapshot> fresh = hook.reloading().reloadNow();
    if (fresh->isSound()) {
        return statusAnswer(hook);
    }
    return createAnswer(CONTROL_RESULT_ERROR,
                        counted(fresh->diagnostics.errorCount(), "error") +
                            "; the previous addresses stay in force",
                        status(*hook.snapshot(), hook.reloading().state(), fresh->diagnostics));
}

kea::ConstElementPtr statusCommand(Hook& hook, const kea::ConstElementPtr& arguments) {
    if (hasArguments(arguments)) {
        return createAnswer(CONTROL_RESULT_ERROR,
                            "this command takes no arguments; remove " + quote(arguments->str()));
    }
    return statusAnswer(hook);
}

kea::ConstElementPtr lookupCommand(Hook& hook, const kea::ConstElementPtr& arguments) {
    if (!arguments || arguments->getType() != Json::map || arguments->mapValue().empty()) {
        return createAnswer(CONTROL_RESULT_ERROR,
                            "give 'arguments' with at least one of ip, circuit-id, "
                            "remote-id, relay, hw-address, duid, switch, interface and classes");
    }
    if (const kea::ConstElementPtr only = kea::member(arguments, "subnet-only", Json::boolean);
        only && only->boolValue()) {
        return subnetAnswer(hook, arguments);
    }
    ClientFacts client;
    client.classes = {CLASS_OF_ALL};
    for (const auto& [name, value] : arguments->mapValue()) {
        if (const std::string fault = readArgument(name, value, client); !fault.empty()) {
            return createAnswer(CONTROL_RESULT_ERROR, fault);
        }
    }
    const std::shared_ptr<const Snapshot> snapshot = hook.snapshot();
    const Catalog& catalog = *snapshot->catalog;
    if (const std::string fault = applyNames(catalog, client); !fault.empty()) {
        return createAnswer(CONTROL_RESULT_ERROR, fault);
    }
    FactsWithoutPacket facts(client, {client.address, {}, {}, {}});
    const Decision decision = decide(catalog, client, facts);
    const std::optional<LocationAnswer> location = LocationAnswer::of(catalog, decision);
    if (!location) {
        return createAnswer(CONTROL_RESULT_EMPTY, explain(catalog, decision.match));
    }
    nlohmann::ordered_json result;
    location->addTo(result);
    for (const auto& [key, value] : nameOfPort(catalog, client.ids).members()) {
        result[key] = value;
    }
    return createAnswer(CONTROL_RESULT_SUCCESS, explain(catalog, decision.match), toKea(result));
}

} // namespace civic
