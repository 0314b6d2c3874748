#include "commands.h"

#include "base/hex.h"
#include "base/text.h"
#include "catalog/lookup.h"
#include "log.h"
#include "subnets.h"

#include <cc/command_interpreter.h>

#include <array>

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

std::string utcText(std::time_t time) {
    std::tm parts{};
    std::array<char, 32> text{};
    return {text.data(),
            std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&time, &parts))};
}

/// The catalog in force, with the problems of `attempt`: the same snapshot, unless a reload failed.
kea::ElementPtr status(const Snapshot& in_force, const Snapshot& attempt) {
    const kea::ElementPtr errors = Json::createList();
    const kea::ElementPtr warnings = Json::createList();
    for (const Diagnostic& item : attempt.diagnostics.sorted()) {
        (item.warning ? warnings : errors)->add(Json::create(item.text()));
    }
    kea::ElementPtr result = Json::createMap();
    result->set("locations", number(in_force.catalog->locations.size()));
    result->set("rules", number(in_force.catalog->rules.size()));
    result->set("errors", errors);
    result->set("warnings", warnings);
    result->set("error-count", number(attempt.diagnostics.errorCount()));
    result->set("warning-count", number(attempt.diagnostics.warningCount()));
    result->set("loaded-at", Json::create(utcText(in_force.loaded_at)));
    result->set("digest", Json::create(in_force.catalog->digest));
    return result;
}

kea::ConstElementPtr statusAnswer(const Snapshot& snapshot) {
    return createAnswer(CONTROL_RESULT_SUCCESS,
                        counted(snapshot.catalog->locations.size(), "location") + ", " +
                            counted(snapshot.catalog->rules.size(), "rule") + ", " +
                            counted(snapshot.diagnostics.errorCount(), "error"),
                        status(snapshot, snapshot));
}

/// An error answer if there are arguments, and otherwise null.
kea::ConstElementPtr refuseArguments(const kea::ConstElementPtr& arguments) {
    if (!arguments || (arguments->getType() == Json::map && arguments->mapValue().empty())) {
        return nullptr;
    }
    return createAnswer(CONTROL_RESULT_ERROR,
                        "this command takes no arguments; remove " + quote(arguments->str()));
}

/// Returns what is wrong with the argument, or nothing.
std::string readArgument(const std::string& name, const kea::ConstElementPtr& value,
                         ClientFacts& client) {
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
        names.emplace_back("classes");
        return "there is no argument " + quote(name) + "; " + advice(name, names);
    }
    return value->getType() == Json::string ? setFact(client, name, value->stringValue())
                                            : "'" + name + "' must be a string";
}

} // namespace

kea::ConstElementPtr reloadCommand(Hook& hook, const kea::ConstElementPtr& arguments) {
    if (kea::ConstElementPtr refusal = refuseArguments(arguments)) {
        return refusal;
    }
    const auto fresh = std::make_shared<const Snapshot>(hook.parameters());
    fresh->logProblems();
    if (const size_t errors = fresh->diagnostics.errorCount(); errors > 0) {
        LOG_ERROR(logger, CIVIC_RELOAD_REFUSED).arg(errors);
        return createAnswer(CONTROL_RESULT_ERROR,
                            counted(errors, "error") + "; the previous addresses stay in force",
                            status(*hook.snapshot(), *fresh));
    }
    hook.serve(fresh);
    return statusAnswer(*fresh);
}

kea::ConstElementPtr statusCommand(Hook& hook, const kea::ConstElementPtr& arguments) {
    const kea::ConstElementPtr refusal = refuseArguments(arguments);
    return refusal ? refusal : statusAnswer(*hook.snapshot());
}

kea::ConstElementPtr lookupCommand(Hook& hook, const kea::ConstElementPtr& arguments) {
    if (!arguments || arguments->getType() != Json::map || arguments->mapValue().empty()) {
        return createAnswer(CONTROL_RESULT_ERROR,
                            "give 'arguments' with at least one of ip, circuit-id, "
                            "remote-id, relay, hw-address, duid, switch, interface and classes");
    }
    ClientFacts client;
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
    const Match found = match(catalog, client, [&] {
        return findSubnet({client.address, {}, {}, {}});
    });
    if (found.status != Match::Status::Found) {
        return createAnswer(CONTROL_RESULT_EMPTY, explain(catalog, found));
    }
    const kea::ElementPtr result = Json::createMap();
    for (const auto& [key, value] : lookupAnswer(catalog, found)) {
        result->set(key, Json::create(value));
    }
    for (const auto& [key, value] : nameOfPort(catalog, client.ids).members()) {
        result->set(key, Json::create(value));
    }
    return createAnswer(CONTROL_RESULT_SUCCESS, explain(catalog, found), result);
}

} // namespace civic
