// The page that `clients --format html` prints: page/page.html, with the devices filled in.
#include "base/text.h"
#include "base/utc.h"
#include "cli/output/listing.h"
#include "cli/output/printing.h"
#include "model/precision.h"
#include "page/embedded.h"

#include <ctime>
#include <iostream>
#include <map>

namespace civic::cli {
namespace {

/// The HTML that takes the place of each {{name}}.
using Fields = std::map<std::string, std::string>;

/// Only `form` is searched for names, so braces in a device's host name stay as they are.
void printFilledIn(std::string_view form, const Fields& fields) {
    for (size_t open = form.find("{{"); open != std::string_view::npos; open = form.find("{{")) {
        const size_t close = form.find("}}", open);
        const std::string name(form.substr(open + 2, close - open - 2));
        std::cout << form.substr(0, open) << fields.at(name);
        form.remove_prefix(close + 2);
    }
    std::cout << form;
}

/// Nothing in it can end a script element or start a comment.
std::string embedded(const Json& value) {
    std::string text;
    for (const char c : asciiJson(value)) {
        if (c == '<') {
            text += "\\u003c";
        } else {
            text += c;
        }
    }
    return text;
}

std::string grouped(size_t number) {
    std::string text = std::to_string(number);
    for (size_t end = text.size(); end > 3; end -= 3) {
        text.insert(end - 3, ",");
    }
    return text;
}

/// "1 device", "1,200 devices".
std::string groupedCount(size_t count, const std::string& noun) {
    return grouped(count) + " " + noun + (count == 1 ? "" : "s");
}

/// "2026-12-21 03:22 UTC".
std::string minuteText(std::time_t time) {
    const std::string text = utcText(time);
    return text.substr(0, 10) + " " + text.substr(11, 5) + " UTC";
}

/// Never 0% for some, nor 100% for nearly all.
std::string share(size_t part, size_t whole) {
    const size_t percent = whole == 0 ? 0 : part * 100 / whole;
    return percent == 0 && part > 0 ? "&lt;1%" : std::to_string(percent) + "%";
}

/// The building, the floor, and the place on it.
Json partsOf(const Address& address) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 12> INDOORS{
        {{"ROOM", "room "},
         {"SEAT", "seat "},
         {"UNIT", "unit "},
         {"PN", "pole "},
         {"UNIT_PRETYPE", ""},
         {"UNIT_VALUE", ""},
         {"WING", "wing "},
         {"SECTION", "section "},
         {"ROW", "row "},
         {"LOC", ""},
         {"NAM", ""},
         {"PLC", ""}}};
    Address building = completed(address);
    building.renditions.resize(1);
    const auto take = [&](std::string_view label) {
        const ElementName name = elementNamed(label).value();
        const Element* const element = building.renditions[0].find(name);
        std::string value = element != nullptr ? withoutControls(element->value) : "";
        building.renditions[0].remove(name);
        return value;
    };
    const std::string floor = take("FLR");
    std::vector<std::string> inside;
    for (const auto& [label, caption] : INDOORS) {
        if (const std::string value = take(label); !value.empty()) {
            inside.push_back(std::string(caption) + value);
        }
    }
    return Json::array({withoutControls(oneLine(building)), floor, join(inside, ", ")});
}

class Page final : public Listing {
public:
    explicit Page(std::vector<std::string> notes) : notes_(std::move(notes)) {}

    void add(const LocatedDevice& device) override {
        const auto precision = static_cast<size_t>(device.precision);
        ++counts_[precision];
        ++total_;
        const std::string name = printable(device.location ? device.location->id : device.reason);
        const auto [place, is_new] = place_numbers_.try_emplace(
            std::string(device.payload()) + " " + name, place_numbers_.size());
        if (is_new) {
            Json parts = partsOf(book_.find(device.payload()).address);
            parts.insert(parts.end(), {Json(precision), Json(name)});
            places_ += (places_.empty() ? "\n" : ",\n") + embedded(parts);
        }
        const int flags = (device.unmapped_port ? 1 : 0) + (device.uncertain ? 2 : 0);
        devices_ += (devices_.empty() ? "\n" : ",\n") +
                    embedded({ipLabel(device), identityLabel(device), printable(device.hostname),
                              switchLabel(device), portLabel(device), place->second, flags});
    }

    void finish() override {
        Fields fields = coverage();
        fields["style"] = PAGE_CSS;
        fields["script"] = PAGE_JS;
        fields["total"] = groupedCount(total_, "live device");
        fields["time"] = minuteText(std::time(nullptr));
        fields["notes"] = embedded(notes_);
        fields["places"] = std::move(places_);
        fields["devices"] = std::move(devices_);
        printFilledIn(PAGE_HTML, fields);
    }

private:
    /// The bar, and the figures on each precision's tile.
    Fields coverage() const {
        Fields fields;
        std::string& bar = fields["bar"];
        for (size_t i = 0; i < counts_.size(); ++i) {
            const std::string precision(PRECISION_NAMES[i]);
            fields[precision + "-share"] = share(counts_[i], total_);
            fields[precision + "-count"] = groupedCount(counts_[i], "device");
            if (counts_[i] > 0) {
                bar += "<i class=\"" + precision + "\" style=\"flex:" + std::to_string(counts_[i]) +
                       "\"></i>";
            }
        }
        return fields;
    }

    std::vector<std::string> notes_;
    AddressBook book_;
    std::unordered_map<std::string, size_t> place_numbers_;
    std::string places_;
    std::string devices_;
    std::array<size_t, PRECISION_NAMES.size()> counts_{};
    size_t total_ = 0;
};

} // namespace

std::unique_ptr<Listing> makePage(std::vector<std::string> notes) {
    return std::make_unique<Page>(std::move(notes));
}

} // namespace civic::cli
