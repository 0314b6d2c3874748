// Reads <table>, which describes an export so that it loads unedited.
#pragma once

#include "formats/table/description.h"
#include "formats/xml/parser.h"
#include "model/location.h"

#include <string_view>
#include <vector>

namespace civic {

class TableElementReader {
public:
    TableElementReader(std::string_view path, LocationBuilder& builder,
                       std::vector<TableDescription>& tables)
        : path_(path), builder_(builder), tables_(tables) {}

    /// Whether a <table> is open, so that all events belong here.
    bool active() const { return depth_ > 0; }
    void open(const XmlTag& tag);
    void text(std::string_view text, uint32_t line);
    void close() { --depth_; }

private:
    using Pair = std::array<std::optional<std::string>, 2>;

    void openTable(const XmlTag& tag);
    void openGiven(const XmlTag& tag, bool constant);
    Pair attributes(const XmlTag& tag, const std::vector<std::string_view>& allowed);
    void error(std::string message);

    std::string_view path_;
    LocationBuilder& builder_;
    std::vector<TableDescription>& tables_;
    size_t depth_ = 0;
};

} // namespace civic
