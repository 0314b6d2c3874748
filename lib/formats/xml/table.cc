#include "formats/xml/table.h"

#include "address/countries.h"
#include "formats/table/spreadsheet_text.h"
#include "formats/xml/address.h"

#include <filesystem>

namespace civic {

void TableElementReader::error(std::string message) {
    tables_.back().broken = true;
    builder_.report(Fault::Description, std::move(message));
}

TableElementReader::Pair
TableElementReader::attributes(const XmlTag& tag, const std::vector<std::string_view>& allowed) {
    Pair values;
    for (const XmlAttribute& attribute : tag.attributes) {
        if (isIncidental(attribute)) {
            continue;
        }
        const size_t index = attribute.name.is(allowed[0]) ? 0 : 1;
        if (!attribute.name.is(allowed[index]) || values[index]) {
            error("<" + printable(tag.name.local) + "> cannot take the attribute " +
                  quote(attribute.name.local) + "; " + advice(attribute.name.local, allowed));
        } else {
            values[index] = attribute.value;
        }
    }
    return values;
}

void TableElementReader::open(const XmlTag& tag) {
    if (++depth_ == 1) {
        openTable(tag);
    } else if (depth_ == 2 && isBaseNamespace(tag.name.uri) &&
               (tag.name.is("column") || tag.name.is("constant"))) {
        openGiven(tag, tag.name.is("constant"));
    } else {
        error("<" + printable(tag.name.local) +
              "> does not belong here; a <table> holds only <column/> and <constant/>");
    }
}

void TableElementReader::text(std::string_view text, uint32_t line) {
    builder_.moveTo(line);
    error("the text " + quote(trim(text)) +
          " does not belong in a <table>; put it in an attribute or a comment");
}

void TableElementReader::openTable(const XmlTag& tag) {
    builder_.start(tag.line);
    TableDescription& table = tables_.emplace_back();
    table.origin = Place{path_, tag.line}.text();
    const Pair values = attributes(tag, {"file", "sheet"});
    const std::string file(trim(values[0].value_or("")));
    table.sheet = values[1];
    if (file.empty()) {
        error(R"(<table> names no file; add one, as in <table file="rooms.xlsx">)");
        return;
    }
    table.path = std::filesystem::path(path_).parent_path() / file;
    if (table.sheet && table.sheet->empty()) {
        error("the sheet's name is empty; give it, or remove the attribute");
    }
}

void TableElementReader::openGiven(const XmlTag& tag, bool constant) {
    const std::string_view other = constant ? "value" : "header";
    const Pair values = attributes(tag, {"is", other});
    TableDescription::Given given{
        collapse(trimCell(values[1].value_or(""))), {}, collapse(values[0].value_or(""))};
    if (given.name.empty() || given.text.empty()) {
        error(constant ? R"(<constant> needs is and value; write it like <constant is="country" )"
                         R"(value="US"/>)"
                       : R"(<column> needs header and is; write it like <column header="Prefix" )"
                         R"(is="subnet"/>)");
        return;
    }
    Column& column = given.column;
    column = columnFor(given.name);
    if (equalNoCase(given.name, "ignored")) {
        column.role = Role::Ignored;
    }
    std::vector<TableDescription::Given>& list =
        constant ? tables_.back().constants : tables_.back().columns;
    const auto same = [&](const TableDescription::Given& earlier) {
        return constant ? column.isUsed() && earlier.column.meansSameAs(column)
                        : earlier.text == given.text;
    };
    if (!column.fault.empty()) {
        error(column.fault);
    } else if (column.role == Role::Unknown || column.doubt == Doubt::Name) {
        const std::optional<std::string_view> meant = suggestColumn(given.name);
        error(quote(given.name) + " is no column that we know; " +
              (meant ? "did you mean " + std::string(*meant) + "?"
                     : "use a header such as subnet, city or room, or else ignored"));
    } else if (std::any_of(list.begin(), list.end(), same)) {
        error(quote(constant ? given.name : given.text) + " is described twice; keep one");
    } else if (constant && column.role == Role::Country && !countryCodeFor(given.text) &&
               (given.text.size() != 2 || !allLetters(given.text))) {
        error("there is no country " + quote(given.text) +
              "; use its code in ISO 3166, such as US or DE");
    } else {
        column.doubt = Doubt::None;
        column.yields = false;
        list.push_back(std::move(given));
    }
}

} // namespace civic
