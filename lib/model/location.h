// A location as one file gives it, before parents are applied. The XML and CSV readers fill it
// through LocationBuilder, so that both judge a value in the same way and in the same words.
#pragma once

#include "address/address.h"
#include "address/language_index.h"
#include "base/diagnostics.h"
#include "model/rule.h"
#include "model/severity.h"
#include "model/site.h"

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

struct PlacedRule {
    std::string key; ///< For a named port, its name stands where its key will.
    uint32_t line = 0;
    Provenance provenance = {};
    /// Its switch, as a position in the location's switches. Any file may give that switch's ids or
    /// style, so the key is finished only when all files are read.
    std::optional<uint32_t> owner = std::nullopt;
    /// If it is not empty, the rule stands for all the ports of this list, as in "Gi1/0/1-24", and
    /// `key` is the first one's. A file's ranges are all counted before any is expanded.
    std::string ranges = {};
};

struct PlacedSwitch {
    SwitchCells cells;
    uint32_t line = 0;
    bool declares = false; ///< It says more than the name, or makes the switch's own rule.
    Provenance provenance = {};
};

struct Location {
    std::string id;
    std::string parent;
    uint32_t line = 0;
    Provenance provenance; ///< Of the row or the element as a whole.
    Provenance id_provenance;
    Provenance country_provenance;
    Address address;
    std::vector<PlacedRule> rules;
    std::vector<PlacedSwitch> switches;
    Site site;
    uint32_t position_line = 0;
    bool has_what = false;
    bool has_country = false; ///< True for an empty country too, which removes the parent's.
    bool generated_id = false;
    bool bare_id = false;   ///< The id is under the header "ID", which may only count the rows.
    bool broken = false;    ///< It has an error, so its clients get no address.
    bool lost_rule = false; ///< A rule was unreadable, so we do not know who its clients are.
    /// What to tell the operator if the row turns out to have no country. Valid only in the sink.
    std::string_view advice;

    /// One of its rules, with the names that it was given.
    Rule spelt(const PlacedRule& placed) const {
        Rule rule = Rule::fromKey(placed.key);
        rule.owner = placed.owner ? &switches[*placed.owner].cells : nullptr;
        rule.port_name = rule.value;
        return rule;
    }
};

/// The cell of a table that values are coming from.
struct CellPlace {
    std::string header;
    std::string letters;   ///< The column's, in a workbook.
    Provenance provenance; ///< Of the column, whatever the row.
};

using LocationSink = std::function<void(const Location&)>;

class LocationBuilder {
public:
    LocationBuilder(std::string_view file, Provenance provenance, Diagnostics& diagnostics)
        : file_(file), provenance_(provenance), diagnostics_(diagnostics) {}

    void start(uint32_t line);
    Location& location() { return location_; }

    /// Later values and messages belong to this line.
    void moveTo(uint32_t line) { line_ = line; }
    /// And to this cell, until nullptr or the next start().
    void moveToCell(const CellPlace* cell) { cell_ = cell; }
    uint32_t line() const { return line_; }
    /// Of the values that come next.
    Provenance provenance() const {
        return cell_ != nullptr && cell_->provenance.isOptional() ? provenance_.optional()
                                                                  : provenance_;
    }

    /// Reports a fault at what it costs here, and marks the location to match. The caller leaves
    /// out the faulty value. Throws FileError if the fault costs the file.
    Loss report(Fault fault, std::string message);
    /// For what is a warning in every format.
    template <typename Describe> void warn(Warning warning, Describe describe) {
        diagnostics_.warn(warning, {file_, line_}, [&] { return cellText() + describe(); });
    }

    void setId(std::string_view text);
    void setWhat(std::string_view text);
    void setCountry(std::string_view text);
    /// The normalized tag; empty, after a report, if `text` is not one.
    std::string language(std::string_view text);
    /// Gives the language its place in the order, even if no element follows.
    void addLanguage(std::string_view language);
    void addElement(std::string_view language, const ElementName& name, std::string_view text);

    void addSubnet(std::string_view text);
    void addSubnet(const Prefix& prefix);
    void addDeviceRule(RuleKind kind, std::string_view text);
    void addDefault();

private:
    void addRule(const RuleKey& key);
    std::string cellText() const;

    std::string_view file_;
    Provenance provenance_;
    Diagnostics& diagnostics_;
    uint32_t line_ = 0;
    const CellPlace* cell_ = nullptr;
    size_t values_ = 0;
    Location location_;
    LanguageIndex languages_;             ///< Of its address.
    std::vector<Element> spare_elements_; ///< Always empty.
};

} // namespace civic
