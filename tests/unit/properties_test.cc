// Properties that hold for any address. The seed is fixed, unless RC_PARAMS gives another.
#include "export/csv.h"
#include "export/xml.h"
#include "support.h"
#include "wire/decode.h"
#include "wire/fit.h"

#include <rapidcheck.h>

#include <cstdlib>
#include <set>
#include <sstream>

namespace civic::test {
namespace {

template <typename Value> Value anyOf(const std::vector<Value>& values) {
    return *rc::gen::elementOf(values);
}

size_t below(size_t end) {
    return *rc::gen::resize(100, rc::gen::inRange<size_t>(0, end));
}

std::string anyValue() {
    static const std::vector<std::string> PIECES{
        "a", "7", "ü", "臺", "😀", "&", "<",  "]]>",    "\"",  "'",
        ",", ";", "=", "-",  "+", "@", "%1", "\u00a0", "x y", "Main Street"};
    std::string value;
    for (size_t count = 1 + below(8); count > 0; --count) {
        value += anyOf(PIECES);
    }
    return value;
}

ElementName anyName() {
    if (below(4) > 0) {
        return ElementName::base(BASE_ELEMENTS.at(below(BASE_ELEMENTS.size())).type);
    }
    const KnownExtension known = KNOWN_EXTENSIONS.at(below(6));
    return below(2) > 0
               ? ElementName::extension(known.uri, known.name)
               : ElementName::extension(anyOf<std::string>({"urn:x", "http://example.com/?a=1&b"}),
                                        anyOf<std::string>({"e", "Tür", "RD"}));
}

Address anyAddress() {
    Address address{static_cast<What>(below(3)), anyOf<std::string>({"US", "DE"}), {}};
    for (size_t count = below(25); count > 0; --count) {
        address.in(anyOf<std::string>({"", "de", "en-US", "zh-Hant-TW", "sr-Cyrl", "und-Arab"}))
            .add({anyName(), anyValue(), 0});
    }
    normalize(address);
    return address;
}

using Value = std::tuple<std::string, std::string, std::string>; // Language, label, text.

std::vector<Value> valuesOf(const Address& address) {
    std::vector<Value> values;
    for (const Rendition& rendition : address.renditions) {
        for (const Element& element : rendition.elements) {
            values.emplace_back(rendition.language, element.name.label(), element.value);
        }
    }
    return values;
}

/// RapidCheck reads this once, at the first property of any file, so it is set before main().
const int SEEDED = setenv("RC_PARAMS", "seed=6848 max_success=500", 0);

template <typename Property> void holds(Property property) {
    ASSERT_EQ(SEEDED, 0);
    EXPECT_TRUE(rc::check(property));
}

} // namespace

TEST(Property, DecodeInvertsEncode) {
    holds([] {
        const Address address = anyAddress();
        const Decoded decoded =
            decode(encode(address, anyOf<Dialect>({Dialect::Rfc, Dialect::LegacyCatypes})));
        RC_ASSERT(decoded.address.has_value());
        RC_ASSERT(decoded.address.value().what == address.what);
        RC_ASSERT(decoded.address.value().country == address.country);
        RC_ASSERT(valuesOf(decoded.address.value()) == valuesOf(address));
    });
}

TEST(Property, AFittedReplyStaysWithinItsLimitAndHoldsNoCutElement) {
    holds([] {
        const Address address = anyAddress();
        const size_t message = 244 + below(304);
        const auto limit = anyOf<size_t>({576, 577, 800, 1500});
        const ReplySpace space = spaceInV4(message, limit, below(2) > 0, below(2) > 0);
        const std::optional<Trimmed> fitted = trimToFit(encode(address), space.capacity());
        if (!fitted) {
            RC_ASSERT(encode(address).size() > space.capacity());
            return;
        }
        const Pieces pieces = space.divide(fitted->payload);
        const size_t fragments = (pieces.options.size() + 252) / 253;
        const size_t overload = pieces.file.empty() && pieces.sname.empty() ? 0 : 3;
        RC_ASSERT(28 + message + pieces.options.size() + 2 * fragments + overload <= limit);
        RC_ASSERT(pieces.file.size() + 3 <= 128U);
        RC_ASSERT(pieces.sname.size() + 3 <= 64U);

        const std::vector<Value> sent = valuesOf(
            addressOf(std::string(pieces.options).append(pieces.file).append(pieces.sname)));
        const std::vector<Value> whole = valuesOf(address);
        std::set<std::string> labels{"NAM", "PLC", "POBOX", "ADDCODE", "LMK"};
        for (const Value& value : sent) {
            RC_ASSERT(std::get<1>(value) == "PLC" ||
                      std::count(whole.begin(), whole.end(), value) > 0);
            labels.insert(std::get<1>(value));
        }
        for (const Value& value : whole) {
            RC_ASSERT(std::get<1>(value)[0] == '{' || labels.count(std::get<1>(value)) > 0);
        }
    });
}

TEST(Property, WrittenXmlAndCsvReadBackToTheSamePayloads) {
    holds([] {
        const std::vector<FlatLocation> all{{"=a", {}, anyAddress()},
                                            {"b, \"<c>\"", {}, anyAddress()}};
        const FlatLocations each = [&](const auto& visit) {
            std::for_each(all.begin(), all.end(), visit);
        };
        std::ostringstream xml;
        std::ostringstream csv;
        writeLocationsXml(xml, each);
        writeLocationsCsv(csv, each);
        for (const Loaded& loaded : {loadXml(xml.str()), loadCsv(csv.str())}) {
            for (const FlatLocation& location : all) {
                RC_ASSERT(loaded.payload(std::string(location.id)) == encode(location.address));
            }
        }
    });
}

/// A room that follows one with the same elements is resolved in a quicker way.
TEST(Property, ARoomsAddressAndProblemsDoNotDependOnTheRoomsBeforeIt) {
    holds([] {
        const std::vector<FlatLocation> all{{"a", {}, anyAddress()}, {"b", {}, anyAddress()}};
        std::ostringstream buildings;
        writeLocationsXml(buildings,
                          [&](const auto& visit) { std::for_each(all.begin(), all.end(), visit); });
        const std::string header = "id,parent,lang,what,country,UNIT,PLC,A3,PN,address,Zip\n";
        std::vector<std::string> cells{"a", "", "", "", "1", "", "", "", "", ""};
        const std::vector<std::vector<std::string>> choices{
            {"a", "b", "r0"},      {"", "", "de"}, {"", "", "server"}, {"", "", "US"},
            {"", "1", "22"},       {"", "office"}, {"", "Kiel"},       {"", "", "7"},
            {"", "", "1 Main St"}, {"", "3"}};
        std::string together = header;
        std::string apart = header;
        for (int room = 0; room < 12; ++room) {
            if (below(2) == 0) {
                const size_t column = below(cells.size());
                cells[column] = anyOf(choices[column]);
            }
            std::string row = "r" + std::to_string(room);
            for (size_t column = 0; column < cells.size(); ++column) {
                const bool varies = column >= 4 && !cells[column].empty();
                row += "," + cells[column] +
                       (varies ? anyOf<std::string>(
                                     {"", "x", "ü", "臺", std::string(250 + below(8), 'y')})
                               : "");
            }
            // The lines are the same in both.
            together += row + "\n\n";
            apart += row + "\nx" + std::to_string(room) + ",,,,US,1,,Bend,,1 Main St,\n";
        }
        const Loaded quick = loadFiles({{"a.xml", buildings.str()}, {"b.csv", together}});
        const Loaded slow = loadFiles({{"a.xml", buildings.str()}, {"b.csv", apart}});
        for (int room = 0; room < 12; ++room) {
            const std::string id = "r" + std::to_string(room);
            RC_ASSERT(quick.payload(id) == slow.payload(id));
        }
        RC_ASSERT(quick.errors == slow.errors);
        RC_ASSERT(quick.warnings == slow.warnings);
    });
}

} // namespace civic::test
