#include "hook/kea/json.h"

#include "geo/position_text.h"

#include <nlohmann/json.hpp>

#include <ostream>

namespace civic {
namespace {

using kea::DoubleElement;
using kea::Json;

/// A JSON number that is written in full. Kea writes a double with six digits, which moves a
/// position by up to 55 m, and writes 0.00005 as 5e-05.0, which is not JSON. The parameters of
/// Kea's toJSON() differ even between patch releases, so the template deduces them.
template <typename ToJson = decltype(&DoubleElement::toJSON)> class ExactNumber;

template <typename... More>
class ExactNumber<void (DoubleElement::*)(std::ostream&, More...) const> final
    : public DoubleElement {
public:
    using DoubleElement::DoubleElement;

    void toJSON(std::ostream& out, More... /*unused*/) const override {
        // Without a decimal point, Kea would read the number back as an integer.
        const std::string text = decimalText(doubleValue());
        out << text << (text.find('.') == std::string::npos ? ".0" : "");
    }
};

} // namespace

// NOLINTNEXTLINE(misc-no-recursion): our answers are two levels deep.
kea::ElementPtr toKea(const nlohmann::ordered_json& value) {
    if (value.is_string()) {
        return Json::create(value.get_ref<const std::string&>());
    }
    if (value.is_boolean()) {
        return Json::create(value.get<bool>());
    }
    if (value.is_number_float()) {
        return boost::make_shared<ExactNumber<>>(value.get<double>());
    }
    if (value.is_number()) {
        return Json::create(value.get<long long>());
    }
    if (value.is_object()) {
        kea::ElementPtr map = Json::createMap();
        for (auto member = value.begin(); member != value.end(); ++member) {
            map->set(member.key(), toKea(member.value()));
        }
        return map;
    }
    if (value.is_array()) {
        kea::ElementPtr list = Json::createList();
        for (const nlohmann::ordered_json& item : value) {
            list->add(toKea(item));
        }
        return list;
    }
    return Json::create();
}

} // namespace civic
