// The decoder of RFC 6225's options, and the reader of degrees.
#include "base/text.h"
#include "geo/position_text.h"
#include "require.h"

namespace civic {
namespace {

using fuzz::require;

void checkPosition(const Position& position, std::string_view input) {
    oneLine(position);
    std::array<std::string, POSITION_CELLS.size()> texts;
    PositionCells cells;
    for (const auto& [name, number] : cellsOf(position)) {
        const auto i = static_cast<size_t>(
            std::find(POSITION_CELLS.begin(), POSITION_CELLS.end(), name) - POSITION_CELLS.begin());
        cells[i] = texts[i] = decimalText(number);
    }
    const std::optional<Position> again = parsePosition(cells).position;
    require(again && again->members() == position.members(), "a position does not read back",
            input);
    for (const LciForm form : {LciForm::Resolution, LciForm::Uncertainty}) {
        require(unpackLci(packLci(lciOf(position, form)), form).lci.has_value(),
                "our own octets are refused", input);
    }
}

void check(std::string_view input) {
    for (const LciForm form : {LciForm::Resolution, LciForm::Uncertainty}) {
        const std::optional<Lci> lci = unpackLci(input.substr(0, LCI_OCTETS), form).lci;
        if (lci && faultIn(positionOf(*lci)).empty()) {
            const Lci again = lciOf(positionOf(*lci), form);
            require(again.latitude == lci->latitude && again.longitude == lci->longitude,
                    "the place moved", input);
            checkPosition(positionOf(*lci), input);
        }
    }
    PositionCells cells;
    const std::vector<std::string_view> pieces = split(input, "|");
    std::copy_n(pieces.begin(), std::min(pieces.size(), cells.size()), cells.begin());
    if (const std::optional<Position> position = parsePosition(cells).position) {
        checkPosition(*position, input);
    }
}

} // namespace
} // namespace civic

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    civic::check({reinterpret_cast<const char*>(data), size});
    return 0;
}
