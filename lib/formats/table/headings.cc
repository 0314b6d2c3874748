#include "formats/table/headings.h"

#include "address/countries.h"
#include "base/file_error.h"
#include "base/text.h"
#include "formats/table/spreadsheet_text.h"
#include "formats/table/street_line.h"
#include "formats/table/subnets.h"

namespace civic {
namespace {

bool isCountry(std::string_view value) {
    return value.size() == 2 ? isAssignedCountry(toUpper(value)) || equalNoCase(value, "UK")
                             : countryCodeFor(value).has_value();
}

bool isGermanState(std::string_view value) {
    return isOneOf(foldWord(value), {"bw",
                                     "by",
                                     "be",
                                     "bb",
                                     "hb",
                                     "hh",
                                     "he",
                                     "mv",
                                     "ni",
                                     "nw",
                                     "nrw",
                                     "rp",
                                     "sl",
                                     "sn",
                                     "st",
                                     "sh",
                                     "th",
                                     "badenwurttemberg",
                                     "bayern",
                                     "berlin",
                                     "brandenburg",
                                     "bremen",
                                     "hamburg",
                                     "hessen",
                                     "mecklenburgvorpommern",
                                     "niedersachsen",
                                     "nordrheinwestfalen",
                                     "rheinlandpfalz",
                                     "saarland",
                                     "sachsen",
                                     "sachsenanhalt",
                                     "schleswigholstein",
                                     "thuringen"});
}

bool isStateCode(std::string_view value) {
    return value.size() == 2 && allLetters(value) &&
           !isOneOf(value, {"NA", "EU", "US", "UK", "AP", "NE", "NW", "SE", "SW", "HQ"});
}

class Settler {
public:
    Settler(std::vector<Heading>& headings, const std::vector<const Row*>& sample,
            const TableDescription& description)
        : headings_(headings), sample_(sample), description_(description) {}

    void run() {
        for (Heading& heading : headings_) {
            settleSubnet(heading);
        }
        // The order matters: settling one kind of doubt may rely on columns that
        // were settled before.
        for (const Doubt doubt : {Doubt::Language, Doubt::Network, Doubt::Address, Doubt::Country,
                                  Doubt::Number, Doubt::Region, Doubt::State, Doubt::Province,
                                  Doubt::District, Doubt::Name, Doubt::Style}) {
            for (index_ = 0; index_ < headings_.size(); ++index_) {
                Heading& heading = headings_[index_];
                if (heading.column.doubt == doubt && !settle(heading.column)) {
                    leave(heading, "it can mean more than one thing");
                }
                heading.column.doubt =
                    heading.column.doubt == doubt ? Doubt::None : heading.column.doubt;
            }
        }
        for (index_ = 0; index_ < headings_.size(); ++index_) {
            yield(headings_[index_]);
        }
    }

private:
    static void leave(Heading& heading, std::string why) {
        heading.column = {};
        heading.why_unread = std::move(why);
    }

    /// A column that passes `test`, other than the one being settled, and whose meaning is certain.
    template <typename Test> const Heading* other(Test test) const {
        for (const Heading& heading : headings_) {
            if (&heading != &headings_[index_] && heading.column.doubt == Doubt::None &&
                test(heading.column)) {
                return &heading;
            }
        }
        return nullptr;
    }
    const Heading* other(Role role) const {
        return other([&](const Column& column) { return column.role == role; });
    }
    const Heading* other(CaType type) const {
        return other([&](const Column& column) { return column.is(type); });
    }
    bool hasHeader(std::string_view folded) const {
        return std::any_of(headings_.begin(), headings_.end(),
                           [&](const Heading& each) { return foldWord(each.text()) == folded; });
    }
    bool isOpenAddresses() const { return hasHeader("hash") && hasHeader("postcode"); }

    std::vector<std::string_view> values(const Heading& heading) const {
        const auto index = static_cast<size_t>(&heading - headings_.data());
        std::vector<std::string_view> result;
        for (const Row* const row : sample_) {
            if (index < row->cells.size() && !trimCell(row->cells[index]).empty() &&
                !isNull(row->cells[index])) {
                result.push_back(cellValue(row->cells[index]));
            }
        }
        return result;
    }
    bool isEmpty() const { return values(headings_[index_]).empty(); }
    template <typename Test> bool mostly(const Heading& heading, Test test) const {
        const std::vector<std::string_view> all = values(heading);
        return !all.empty() &&
               static_cast<size_t>(std::count_if(all.begin(), all.end(), test)) * 2 >= all.size();
    }
    template <typename Test> bool mostly(Test test) const {
        return mostly(headings_[index_], test);
    }

    bool isIn(std::initializer_list<std::string_view> countries) const {
        const auto listed = [&](std::string_view value) {
            return isOneOf(countryCodeFor(value).value_or(std::string(value)), countries);
        };
        const Heading* const country = other(Role::Country);
        return country != nullptr
                   ? mostly(*country, listed)
                   : std::any_of(description_.constants.begin(), description_.constants.end(),
                                 [&](const auto& given) {
                                     return given.column.role == Role::Country &&
                                            listed(given.text);
                                 });
    }

    bool settle(Column& column) const {
        switch (column.doubt) {
        case Doubt::Language:
            return other([&](const Column& each) {
                       return (each.languages & column.languages) != 0;
                   }) != nullptr;
        case Doubt::Network:
            return settleNetwork(column);
        case Doubt::Address:
            return settleAddress(column);
        case Doubt::Country:
            return settleCountry(column);
        case Doubt::Number:
            return isHouseNumber();
        case Doubt::Region:
            return isOpenAddresses() || isIn({"FR", "IT", "CL"}) ||
                   (other(CaType::A3) != nullptr && mostly(isStateCode) &&
                    isIn({"US", "CA", "BR", "CH"}));
        case Doubt::State:
            return isIn({"MX", "VE", "BR", "US"}) && other(CaType::A3) != nullptr &&
                   !mostly([](auto value) { return startsWith(foldWord(value), "activ"); });
        case Doubt::Province:
            column.element =
                ElementName::base(other(CaType::A1) != nullptr ? CaType::A2 : CaType::A1);
            return true;
        case Doubt::District:
            return isOpenAddresses();
        case Doubt::Name:
            return hasHeader("newname") || hasHeader("action");
        default:
            return other(Role::Switch) != nullptr || other(Role::RemoteId) != nullptr ||
                   other(Role::Relay) != nullptr;
        }
    }

    /// Beside a column "Network" or "IP Address", people use the header "Subnet" for the mask.
    void settleSubnet(Heading& heading) const {
        if (heading.column.role != Role::Subnet || heading.described) {
            return;
        }
        const std::vector<std::string_view> all = values(heading);
        if (!all.empty() && std::all_of(all.begin(), all.end(), [](std::string_view value) {
                return startsWith(value, "255.") && maskLength(value);
            })) {
            heading.column = columnFor("mask");
        }
    }

    bool settleNetwork(Column& column) const {
        if (foldWord(headings_[index_].text()) != "range" &&
            mostly([](auto value) { return maskLength(value).value_or(999) <= 128; })) {
            column.role = Role::Mask; // "CIDR" or "Prefix", beside the network's address.
            column.yields = true;
            return !column.formal &&
                   isOneOf(foldWord(headings_[index_].text()), {"cidr", "prefix"});
        }
        return isEmpty() || mostly(startsWithIpAddress);
    }

    bool settleAddress(Column& column) const {
        if (!mostly(isNetworkAddress)) {
            return true;
        }
        // The column holds network addresses, not street lines. Read it as subnets only if every
        // value is a network's own address: a host such as 192.0.2.7/24 says nothing
        // about its neighbours.
        const Heading* const mask = other(Role::Mask);
        const std::vector<std::string_view> masks =
            mask != nullptr ? values(*mask) : std::vector<std::string_view>();
        const std::vector<std::string_view> all = values(headings_[index_]);
        for (size_t i = 0; i < all.size(); ++i) {
            const std::optional<Prefix> prefix =
                Prefix::parse(std::string(all[i]) +
                              (masks.size() == all.size() ? "/" + std::string(masks[i]) : ""));
            if (!prefix || prefix->first() != prefix->address) {
                return false;
            }
        }
        column.role = Role::Subnet;
        column.element = {};
        return other(Role::Subnet) == nullptr;
    }

    bool settleCountry(Column& column) const {
        const std::vector<std::string_view> all = values(headings_[index_]);
        if (all.empty() || !std::all_of(all.begin(), all.end(), isGermanState)) {
            return all.empty() || mostly(isCountry);
        }
        // Every value is a German state, but some are country codes too: BE is Berlin or Belgium.
        if (isIn({"DE"}) || !mostly(isCountry)) {
            column.role = Role::Element;
            column.element = ElementName::base(CaType::A1);
            return true;
        }
        return other(Role::Parent) == nullptr &&
               !mostly([](auto value) { return !equalNoCase(value, "BE"); });
    }

    bool isHouseNumber() const {
        const Heading* street = other(CaType::RD);
        street = street != nullptr ? street : other(STREET_LINE);
        const Heading* const self = &headings_[index_];
        if (street == nullptr || (street != self + 1 && self != street + 1)) {
            return false;
        }
        const std::vector<std::string_view> all = values(*self);
        bool counts_rows = !all.empty() && (all.size() > 2 || index_ == 0);
        for (size_t i = 0; i < all.size(); ++i) {
            counts_rows &= parseNumber(all[i]) == i + 1;
        }
        const auto has_number = [](std::string_view value) {
            return splitStreetLine(value, "US") || splitStreetLine(value, "DE");
        };
        return isOpenAddresses() || (!counts_rows && !mostly(*street, has_number) &&
                                     (all.empty() || mostly([](std::string_view value) {
                                          return value.size() <= 7 && isDigit(value[0]);
                                      })));
    }

    void yield(Heading& heading) const {
        const Heading* const better =
            !heading.column.yields ? nullptr : other([&](const Column& column) {
                return column.meansSameAs(heading.column) &&
                       (!column.yields || column.role == Role::Id);
            });
        if (better != nullptr && heading.column.role != Role::Element) {
            heading.column.role = Role::Ignored; // The same key, subnet or country, spelt again.
        } else if (better != nullptr) {
            leave(heading, quote(better->text()) + " is read instead");
        }
    }

    std::vector<Heading>& headings_;
    const std::vector<const Row*>& sample_;
    const TableDescription& description_;
    size_t index_ = 0; ///< The column being settled.
};

} // namespace

std::vector<Heading> readHeadings(const Row& header, const std::vector<const Row*>& sample,
                                  const TableDescription& description) {
    // A limit on columns with everyday words, because settling each doubt looks at every other
    // column. No real table has this many.
    constexpr size_t MOST_EVERYDAY = 200;
    size_t width = header.cells.size();
    while (width > 0 && trimCell(header.cells[width - 1]).empty()) {
        --width;
    }
    std::vector<Heading> headings(width);
    std::vector<bool> found(description.columns.size());
    size_t everyday = 0;
    for (size_t i = 0; i < width; ++i) {
        Heading& heading = headings[i];
        heading.place.header = trimCell(header.cells[i]);
        const auto* const given = description.find(heading.text());
        heading.described = given != nullptr;
        heading.column = given != nullptr ? given->column : columnFor(heading.text());
        if (given != nullptr) {
            found[static_cast<size_t>(given - description.columns.data())] = true;
        } else if (heading.column.isUsed() && !heading.column.formal &&
                   ++everyday > MOST_EVERYDAY) {
            heading.column = {};
        }
        if (!heading.column.fault.empty()) {
            throw FileError(header.line,
                            "column " + quote(heading.text()) + ": " + heading.column.fault);
        }
    }
    if (const auto lost = std::find(found.begin(), found.end(), false); lost != found.end()) {
        throw FileError(
            header.line,
            "there is no column " +
                quote(description.columns[static_cast<size_t>(lost - found.begin())].text) +
                ", which " + description.origin + " describes, but only " + listCells(header) +
                "; if the export has changed, mend the <table>");
    }
    Settler(headings, sample, description).run();
    return headings;
}

} // namespace civic
