#include "hook/state/parameters.h"

#include "base/text.h"
#include "formats/files/text_file.h"

namespace civic {
namespace {

using kea::Json;

void readLocations(const kea::ConstElementPtr& value, Parameters& parameters) {
    std::vector<kea::ConstElementPtr> paths{value};
    if (value->getType() == Json::list && !value->empty()) {
        paths.assign(value->listValue().begin(), value->listValue().end());
    }
    for (const kea::ConstElementPtr& path : paths) {
        if (path->getType() == Json::string && startsWith(path->stringValue(), "/") &&
            path->stringValue().find('\0') == std::string::npos) {
            parameters.locations.push_back(path->stringValue());
        } else {
            parameters.errors.push_back("the parameter 'locations' has " + quote(path->str()) +
                                        "; give an absolute path, or a list of them");
        }
    }
}

std::optional<std::chrono::milliseconds> readSeconds(const Json& value) {
    constexpr double DAY = 86400;
    if (value.getType() != Json::integer && value.getType() != Json::real) {
        return std::nullopt;
    }
    const double seconds =
        value.getType() == Json::real ? value.doubleValue() : static_cast<double>(value.intValue());
    if (seconds < 0 || seconds > DAY) {
        return std::nullopt;
    }
    return std::chrono::ceil<std::chrono::milliseconds>(std::chrono::duration<double>(seconds));
}

void readOne(const std::string& name, const kea::ConstElementPtr& value, Parameters& parameters) {
    const auto refuse = [&](const std::string& fix) {
        parameters.errors.push_back("the parameter '" + name + "' is " + quote(value->str()) +
                                    "; " + fix);
    };
    const auto flag = [&] {
        if (value->getType() != Json::boolean) {
            refuse("give true or false, without quotes");
        }
        return value->getType() == Json::boolean && value->boolValue();
    };
    if (name == "locations") {
        readLocations(value, parameters);
    } else if (name == "always-send") {
        parameters.always_send = flag();
    } else if (name == "strict") {
        parameters.strict = flag();
    } else if (name == "record-ports") {
        parameters.record_ports = flag();
    } else if (name == "trust-extended-info") {
        parameters.trust_extended_info = flag();
    } else if (name == "watch") {
        if (const auto quiet = readSeconds(*value)) {
            parameters.watch = *quiet;
        } else {
            refuse("give the seconds for which changed files must be still, up to 86400, or 0");
        }
    } else if (name == "legacy-catypes") {
        parameters.load.dialect = flag() ? Dialect::LegacyCatypes : Dialect::Rfc;
    } else if (name == "csv-encoding") {
        const std::string encoding = value->getType() == Json::string ? value->stringValue() : "";
        if (encoding != DETECT_ENCODING && !isKnownEncoding(encoding)) {
            refuse("give a name from iconv -l, such as \"windows-1250\"");
        }
        parameters.load.csv_encoding = encoding;
    } else if (name != "comment" && name != "user-context") {
        const std::vector<std::string_view> names{
            "locations",    "always-send",         "strict",         "watch",
            "record-ports", "trust-extended-info", "legacy-catypes", "csv-encoding"};
        parameters.errors.push_back("there is no parameter " + quote(name) + "; " +
                                    advice(name, names));
    }
}

} // namespace

bool operator==(const Parameters& a, const Parameters& b) {
    const auto all = [](const Parameters& each) {
        return std::tie(each.locations, each.load.dialect, each.load.csv_encoding, each.errors,
                        each.always_send, each.strict, each.record_ports, each.trust_extended_info,
                        each.watch);
    };
    return all(a) == all(b);
}

Parameters readParameters(const kea::ConstElementPtr& given) {
    Parameters parameters;
    const bool is_map = given && given->getType() == Json::map;
    if (is_map) {
        for (const auto& [name, value] : given->mapValue()) {
            readOne(name, value, parameters);
        }
    }
    if (!is_map || !given->contains("locations")) {
        parameters.errors.emplace_back("the parameter 'locations' is missing; add "
                                       "\"parameters\": { \"locations\": \"/etc/kea/civic\" }");
    }
    return parameters;
}

} // namespace civic
