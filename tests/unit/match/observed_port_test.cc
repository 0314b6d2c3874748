#include "match/observed_port.h"

#include <gtest/gtest.h>

namespace civic {
namespace {

using namespace std::string_literals;

std::string option(int code, const std::string& value) {
    return std::string{static_cast<char>(code), static_cast<char>(value.size())} + value;
}

TEST(ObservedPort, NestedRelaysGiveTheNearestIdsAndTheNearestAddressThatNamesALink) {
    const std::string far = "\x20\x01\x0d\xb8"s + std::string(12, '\1');
    const std::string near = "\x20\x01\x0d\xb8"s + std::string(12, '\2');
    for (const std::string& link : {std::string(16, '\0'), "\xfe\x80"s + std::string(14, '\1'),
                                    "\xfe\xbf"s + std::string(14, '\1')}) {
        ObservedPort seen;
        addRelay6(seen, "core", "1234core", far);
        addRelay6(seen, "uplink", "1234router", near);
        addRelay6(seen, "port", "", link);
        EXPECT_EQ(seen.route, Route::Relayed);
        EXPECT_EQ(seen.ids, (RelayIds{"port", "", near}));
    }
    ObservedPort alone;
    addRelay6(alone, "port", "1234switch", std::string(16, '\0'));
    EXPECT_EQ(alone.ids, (RelayIds{"port", "switch", ""}));
}

TEST(ObservedPort, TwoAgentsAreToldFromOne) {
    const std::string first = option(1, "a") + option(2, "s");
    const std::string lengthy = option(1, std::string(200, 'c')) + option(2, std::string(99, 'r'));
    const std::string half = option(1, std::string(200, 'c'));
    const std::vector<std::pair<std::string, Agents>> table{
        {"", Agents::None},
        {option(53, "\3") + option(82, ""), Agents::None},
        {option(12, option(82, first)), Agents::None},
        {"\xff\0"s + option(82, first), Agents::None},
        {"\0"s + option(82, first) + "\xff", Agents::One},
        {option(82, "") + option(82, first), Agents::One},
        {option(82, first).substr(0, 4), Agents::One},
        {option(82, lengthy.substr(0, 255)) + option(82, lengthy.substr(255)), Agents::One},
        {option(82, first) + option(53, "\3") + option(82, option(1, "c")), Agents::Several},
        {option(82, option(1, "a")) + option(82, option(2, "s")), Agents::Several},
        {option(82, first + option(255, "x") + option(2, "t")), Agents::Several},
        {option(82, half) + option(82, half), Agents::Several},
    };
    for (size_t row = 0; row < table.size(); ++row) {
        EXPECT_EQ(agentsIn(table[row].first), table[row].second) << "row " << row;
    }
}

} // namespace
} // namespace civic
