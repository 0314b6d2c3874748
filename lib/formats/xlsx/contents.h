// What a workbook says of itself: its sheets, where their parts are, and its cells' styles.
#pragma once

#include "formats/xlsx/archive.h"
#include "formats/xlsx/number_format.h"

#include <string>
#include <vector>

namespace civic {

struct SheetEntry {
    std::string name;
    bool hidden = false;
    std::string part;
};

struct Contents {
    std::vector<SheetEntry> sheets;
    std::string strings_part; ///< The archive may lack this part, or the styles part.
    std::string styles_part;
    DateSystem dates = DateSystem::From1900;
    bool awaits_calculation = false;
};

Contents readContents(Archive& archive);

/// All that decides how a stored value is shown.
struct Styles {
    std::vector<NumberFormat> formats; ///< The first is General.
    std::vector<uint32_t> format_of_style;
    /// Whether the file asks for its formulas to be calculated when it is opened.
    bool awaits_calculation = false;

    const NumberFormat& formatOf(size_t style) const {
        return formats[style < format_of_style.size() ? format_of_style[style] : 0];
    }
};

Styles readStyles(Archive& archive, const Contents& contents);

} // namespace civic
