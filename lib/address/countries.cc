#include "address/countries.h"

#include "address/country_table.h"

#include <algorithm>

namespace civic {

bool isAssignedCountry(std::string_view code) {
    return countryTable().assigned.find(code) != std::string_view::npos;
}

std::optional<std::string> countryCodeFor(std::string_view text) {
    if (trim(text).size() <= 2) {
        return std::nullopt;
    }
    const CountryTable table = countryTable();
    const auto key_of = [&](const CountryName& name) {
        return table.keys.substr(name.start, name.length);
    };
    const std::string key = countryKey(text);
    const CountryName* const found = std::partition_point(
        table.begin, table.end, [&](const CountryName& name) { return key_of(name) < key; });
    if (found == table.end || key_of(*found) != key) {
        return std::nullopt;
    }
    return std::string(found->code.begin(), found->code.end());
}

} // namespace civic
