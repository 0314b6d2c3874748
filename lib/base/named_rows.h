// For a table whose rows have a member `name`, such as the formats that an option chooses among.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

template <typename Rows> std::vector<std::string> namesOfRows(const Rows& rows) {
    std::vector<std::string> names;
    names.reserve(rows.size());
    for (const auto& row : rows) {
        names.emplace_back(row.name);
    }
    return names;
}

/// Throws std::out_of_range for a name that is not one of namesOfRows().
template <typename Rows> const auto& rowNamed(const Rows& rows, std::string_view name) {
    for (const auto& row : rows) {
        if (row.name == name) {
            return row;
        }
    }
    throw std::out_of_range("no row of the table has the name " + std::string(name));
}

} // namespace civic
