// To find what a fault costs, take its row, and the column of the file's format. If the value is
// above the main header, or optional, take those columns too: the mildest of them counts.
//
// For example, a subnet that cannot be read is a Fault::Rule. In XML or under the header `subnet`
// it is an error, and suspends the default. Under `Network`, in a table that has its own `id`, it
// is the warning doubtful-cell, and only that cell is lost.
//
// A warning here must never become an error, because a file that has one may be in use. That is why
// CSV is milder than a sheet: its columns for switches and ports were at first not read at all.
//
// Severities, and the losses in the first group of rows, follow from this table alone. In the other
// two groups, the stage that finds the fault takes away the value or the address, and must agree.
#include "model/severity.h"

#include <array>
#include <tuple>

namespace civic {
namespace {

// Errors.
constexpr Cost NO_ADDRESS{std::nullopt, Loss::Address};
constexpr Cost NO_DEFAULT{std::nullopt, Loss::Default};
constexpr Cost NO_FILE{std::nullopt, Loss::File};
// Warnings.
constexpr Cost SKIP_CELL{Warning::DoubtfulCell, Loss::Value};
constexpr Cost SKIP_RULE{Warning::WithheldRule, Loss::Value};
constexpr Cost SKIP_NAME{Warning::DisputedPort, Loss::Value};
constexpr Cost SKIP_POINT{Warning::UnusedCoordinates, Loss::Value};
constexpr Cost SKIP_ELIN{Warning::UnusedElin, Loss::Value};
constexpr Cost SKIP_ROW{Warning::IgnoredContent, Loss::Row};
constexpr Cost UNSERVED{Warning::IgnoredContent, Loss::Address};
constexpr Cost DISPUTED{Warning::DisputedPort, Loss::Address};
constexpr Cost DOUBTFUL{Warning::DoubtfulRule, Loss::Address};
/// The format's column decides. This is the worst cost, so milder() never prefers it.
constexpr Cost SAME = NO_FILE;

struct Costs {
    Fault fault;
    Cost xml, sheet, csv, above_header, optional;
};

// clang-format off
constexpr std::array<Costs, 20> COSTS{{
    //                      XML         A sheet     CSV         Above the header   Optional
    {Fault::File,           NO_FILE,    NO_FILE,    NO_FILE,    SAME,              SAME},
    {Fault::Description,    NO_DEFAULT, NO_DEFAULT, NO_DEFAULT, SAME,              SAME},
    {Fault::Value,          NO_ADDRESS, NO_ADDRESS, NO_ADDRESS, SKIP_ROW,          SKIP_CELL},
    {Fault::Rule,           NO_DEFAULT, NO_DEFAULT, NO_DEFAULT, SKIP_ROW,          SKIP_CELL},
    {Fault::StyleCell,      NO_DEFAULT, NO_DEFAULT, NO_DEFAULT, SKIP_ROW,          SAME},
    {Fault::PortName,       NO_DEFAULT, NO_DEFAULT, SKIP_RULE,  SKIP_ROW,          SAME},
    {Fault::TooManyPorts,   NO_FILE,    NO_FILE,    SKIP_RULE,  SAME,              SAME},
    {Fault::Coordinates,    NO_ADDRESS, SKIP_POINT, SKIP_POINT, SAME,              SAME},
    {Fault::Elin,           NO_ADDRESS, SKIP_ELIN,  SKIP_ELIN,  SAME,              SAME},

    {Fault::SharedId,       NO_ADDRESS, NO_ADDRESS, NO_ADDRESS, SAME,              SAME},
    {Fault::TwoValues,      NO_ADDRESS, NO_ADDRESS, NO_ADDRESS, SKIP_CELL,         SKIP_CELL},
    {Fault::LongPayload,    NO_ADDRESS, NO_ADDRESS, NO_ADDRESS, SKIP_CELL,         SKIP_CELL},
    {Fault::WholeAddress,   NO_ADDRESS, NO_ADDRESS, NO_ADDRESS, UNSERVED,          SAME},

    {Fault::SwitchIds,      NO_DEFAULT, NO_DEFAULT, SKIP_NAME,  SAME,              SAME},
    // In CSV, a row that gives its own ids and a circuit-id is served all the same.
    {Fault::TwinSwitches,   NO_ADDRESS, NO_ADDRESS, DISPUTED,   SAME,              SAME},
    {Fault::SwitchStyle,    NO_DEFAULT, NO_DEFAULT, NO_DEFAULT, SAME,              SAME},
    {Fault::MixedModule,    NO_ADDRESS, NO_ADDRESS, NO_ADDRESS, SAME,              SAME},
    // A client that sends exactly the ids of one of the two still gets that rule.
    {Fault::RuleSpeltTwice, DISPUTED,   DISPUTED,   DISPUTED,   SAME,              SAME},
    // Where one of the two outranks the other, the weak rule is dropped and the firm one serves.
    {Fault::RuleTwice,      NO_ADDRESS, NO_ADDRESS, NO_ADDRESS, DOUBTFUL,          DOUBTFUL},
    {Fault::NamedRuleTwice, NO_ADDRESS, NO_ADDRESS, DISPUTED,   DOUBTFUL,          SAME},
}};
// clang-format on

constexpr bool hasEachFaultInOrder() {
    for (size_t i = 0; i < COSTS.size(); ++i) {
        if (static_cast<size_t>(COSTS[i].fault) != i) {
            return false;
        }
    }
    return COSTS.back().fault == Fault::NamedRuleTwice;
}
static_assert(hasEachFaultInOrder());

} // namespace

Cost milder(Cost a, Cost b) {
    return std::tuple(a.isError(), a.loss) < std::tuple(b.isError(), b.loss) ? a : b;
}

Cost costOf(Fault fault, Provenance provenance) {
    const Costs& row = COSTS.at(static_cast<size_t>(fault));
    Cost cost = row.xml;
    if (provenance.format() != FileFormat::Xml) {
        cost = provenance.format() == FileFormat::Sheet ? row.sheet : row.csv;
    }
    cost = provenance.isAboveHeader() ? milder(cost, row.above_header) : cost;
    return provenance.isOptional() ? milder(cost, row.optional) : cost;
}

} // namespace civic
