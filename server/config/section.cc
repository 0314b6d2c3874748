#include "server/config/section.h"

#include "base/text.h"
#include "formats/files/input_file.h"

#include <filesystem>

namespace civic::server {
namespace {

using nlohmann::json;

bool isText(const json& value) {
    return value.is_string() && !value.get_ref<const std::string&>().empty() &&
           value.get_ref<const std::string&>().find('\0') == std::string::npos;
}

bool isObject(const json& value) {
    return value.is_object();
}

template <bool (*Test)(const json&)> bool isListOf(const json& value) {
    return value.is_array() && std::all_of(value.begin(), value.end(), Test);
}

} // namespace

Section::Section(const KeaJson& file, const json& object, const Keys& keys,
                 std::vector<Problem>& problems)
    : file_(&file), object_(&object), problems_(&problems) {
    for (const std::string& key : KeaJson::keysOf(object)) {
        if (std::find(keys.begin(), keys.end(), key) == keys.end()) {
            error(key, "there is no key " + quote(key) + " here; " + advice(key, keys));
        }
    }
}

bool Section::has(const std::string& key) const {
    return object_->contains(key);
}

bool Section::isEmptyList(const std::string& key) const {
    return has(key) && object_->at(key) == json::array();
}

void Section::require(const std::string& key, const std::string& example) const {
    if (!has(key)) {
        error(key, quote(key) + " is missing; add it, as in \"" + key + "\": " + example);
    }
}

const json* Section::find(const std::string& key, TypeTest test, const char* expected) const {
    const auto found = object_->find(key);
    if (found == object_->end()) {
        return nullptr;
    }
    if (!test(*found)) {
        error(key, quote(key) + " has the wrong kind of value; give it " + expected);
        return nullptr;
    }
    return &*found;
}

std::optional<std::string> Section::text(const std::string& key) const {
    const json* const value = find(key, isText, "some text in double quotes");
    return value != nullptr ? std::optional(KeaJson::octetsOf(*value)) : std::nullopt;
}

bool Section::flag(const std::string& key) const {
    const json* const value = find(
        key, [](const json& each) { return each.is_boolean(); }, "true or false, without quotes");
    return value != nullptr && value->get<bool>();
}

std::optional<uint16_t> Section::port(const std::string& key) const {
    const json* const value = find(
        key,
        [](const json& each) {
            return each.is_number_unsigned() && each.get<uint64_t>() - 1 < UINT16_MAX;
        },
        "a number from 1 to 65535, without quotes");
    return value != nullptr ? std::optional(value->get<uint16_t>()) : std::nullopt;
}

std::vector<Prefix> Section::networks(const std::string& key) const {
    std::vector<Prefix> result;
    const json* const list = find(key, isListOf<isText>, R"(a list, as in [ "192.0.2.0/24" ])");
    for (size_t i = 0; list != nullptr && i < list->size(); ++i) {
        const std::string given = KeaJson::octetsOf((*list)[i]);
        const std::optional<IpAddress> one = IpAddress::parse(given);
        const std::optional<Prefix> prefix = one ? Prefix{*one, one->bits()} : Prefix::parse(given);
        if (!prefix) {
            error(key, quote(given) + " is not a network; write it like 192.0.2.0/24");
        } else if (prefix->first() != prefix->address) {
            error(key, quote(given) + " is not the start of a network; write " +
                           Prefix{prefix->first(), prefix->length}.text() + " for all of it, or " +
                           prefix->address.text() + " for one address");
        } else {
            result.push_back(*prefix);
        }
    }
    return result;
}

std::optional<Section> Section::section(const std::string& key, const Keys& keys) const {
    const json* const value = find(key, isObject, "an object, in { }");
    return value != nullptr ? std::optional(Section(*file_, *value, keys, *problems_))
                            : std::nullopt;
}

std::vector<Section> Section::sections(const std::string& key, const Keys& keys) const {
    std::vector<Section> result;
    const json* const list = find(key, isListOf<isObject>, "a list of objects, as in [ { ... } ]");
    for (size_t i = 0; list != nullptr && i < list->size(); ++i) {
        result.emplace_back(*file_, (*list)[i], keys, *problems_);
    }
    return result;
}

std::optional<std::string> Section::path(const std::string& key) const {
    const std::optional<std::string> name = text(key);
    const std::filesystem::path home = file_->originOf(*object_, key).file;
    return name ? std::optional((home.parent_path() / *name).string()) : std::nullopt;
}

std::optional<std::string> Section::contents(const std::string& key) const {
    constexpr size_t LARGEST = size_t{1} << 20U;
    const std::optional<std::string> name = path(key);
    if (!name) {
        return std::nullopt;
    }
    try {
        InputFile file(*name);
        if (file.size() > LARGEST) {
            throw FileError(0, "the file is larger than 1 MiB; check its name");
        }
        std::string octets;
        for (std::string_view more; !(more = file.read(octets.size())).empty();) {
            octets += more;
        }
        return octets;
    } catch (const FileError& fault) {
        error(key, printable(*name) + ": " + fault.what());
        return std::nullopt;
    }
}

void Section::error(const std::string& key, const std::string& message) const {
    problems_->push_back({file_->originOf(*object_, key), true, message});
}

void Section::warn(const std::string& key, const std::string& message) const {
    problems_->push_back({file_->originOf(*object_, key), false, message});
}

} // namespace civic::server
