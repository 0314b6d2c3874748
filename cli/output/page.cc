// The page that `clients --format html` prints. The devices go in as JSON, which page_script.h
// shows a part at a time, and only ever as text.
#include "base/text.h"
#include "cli/output/listing.h"
#include "cli/output/page_script.h"
#include "cli/output/page_style.h"
#include "cli/output/printing.h"
#include "model/precision.h"

#include <ctime>
#include <iomanip>
#include <iostream>

namespace civic::cli {
namespace {

constexpr std::array<std::string_view, PRECISION_NAMES.size()> CAPTIONS{
    "Room", "Floor only", "Building only", "Not located"};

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
        const std::time_t now = std::time(nullptr);
        std::tm parts{};
        std::cout << R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>Where devices are</title>
<style>)" << PAGE_STYLE
                  << "</style>\n</head>\n<body>\n<header>\n<h1>Where devices are</h1>\n<p>"
                  << grouped(total_) << (total_ == 1 ? " live device" : " live devices") << ", at "
                  << std::put_time(gmtime_r(&now, &parts), "%Y-%m-%d %H:%M UTC")
                  << "</p>\n</header>\n<div id=\"notes\"></div>\n";
        printCoverage();
        std::cout
            << R"(<noscript><p class="note">The lists need JavaScript. kea-civic clients --format csv has the same devices.</p></noscript>
<div id="finder">
<input id="search" type="search" aria-label="Search" placeholder="Search by name, IP, MAC, switch, port or room" autocomplete="off">
<output id="found" aria-live="polite"></output>
</div>
<section><h2>Unmapped ports <small id="port-count"></small></h2>
<p class="hint">No rule names these ports. <code>kea-civic clients --unmapped --format csv</code> prints them as a wiremap to fill in.</p>
<div id="ports"></div></section>
<section><h2>Devices by building and floor</h2><div id="buildings"></div></section>
<script id="data" type="application/json">{"notes":)"
            << embedded(notes_) << ",\n\"places\":[" << places_ << "],\n\"devices\":[" << devices_
            << "]}</script>\n<script>" << PAGE_SCRIPT << "</script>\n</body>\n</html>\n";
    }

private:
    void printCoverage() const {
        std::cout << "<section id=\"coverage\" aria-label=\"Coverage by precision\">\n<div "
                     "class=\"bar\">";
        for (size_t i = 0; i < counts_.size(); ++i) {
            if (counts_[i] > 0) {
                std::cout << "<i class=\"" << PRECISION_NAMES[i] << "\" style=\"flex:" << counts_[i]
                          << "\"></i>";
            }
        }
        std::cout << "</div>\n<div class=\"tiles\">\n";
        for (size_t i = 0; i < counts_.size(); ++i) {
            std::cout << R"(<button aria-pressed="false" title="Show only these" class=")"
                      << PRECISION_NAMES[i] << "\"><span>" << CAPTIONS[i] << "</span> <b>"
                      << share(counts_[i], total_) << "</b> <small>" << grouped(counts_[i])
                      << (counts_[i] == 1 ? " device" : " devices") << "</small></button>\n";
        }
        std::cout << "</div>\n</section>\n";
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
