// Collects what is wrong with an operator's data, so that one run reports all of it.
//
//     diagnostics.error({file, line}, "cause; fix");
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

/// Every kind of warning. The names in WARNING_NAMES, in the same order, are a public interface.
enum class Warning : uint8_t {
    UnusedCoordinates,
    SwappedCoordinates,
    FarCoordinates,
    CoarseCoordinates,
    UnusedElin,
    LeftOut,
    DisputedPort,
    DoubtfulId,
    UndeclaredSwitch,
    WideRule,
    WiremapNote,
    WithheldRule,
    UnknownCountry,
    StreetInA6,
    ZipLeadingZero,
    MissingScript,
    LoneQualifier,
    ThinAddress,
    DuplicatePole,
    UnusedLocation,
    TooLarge,
    LanguageMismatch,
    HostBits,
    DraftForm,
    UnknownExtension,
    IgnoredContent,
    GuessedEncoding,
    UnknownColumn,
    ShortRow,
    ReformattedNumber,
    UnknownCatype,
    SubnetWithoutLocation,
    UnmatchedRule,
    ReplacedOptionData,
    ServerUnicast,
    ClassNeedsRelay,
    DoubtfulCell,
    DoubtfulRule,
    StreetLine,
    Placeholder,
    MergedCell,
    TitleRow,
    CommentedRow,
    RowNumberId,
    HiddenRow,
    DateCell,
};

constexpr std::array<std::string_view, 46> WARNING_NAMES{
    "unused-coordinates", "swapped-coordinates",
    "far-coordinates",    "coarse-coordinates",
    "unused-elin",        "left-out",
    "disputed-port",      "doubtful-id",
    "undeclared-switch",  "wide-rule",
    "wiremap-note",       "withheld-rule",
    "unknown-country",    "street-in-a6",
    "zip-leading-zero",   "missing-script",
    "lone-qualifier",     "thin-address",
    "duplicate-pole",     "unused-location",
    "too-large",          "language-mismatch",
    "host-bits",          "draft-form",
    "unknown-extension",  "ignored-content",
    "guessed-encoding",   "unknown-column",
    "short-row",          "reformatted-number",
    "unknown-catype",     "subnet-without-location",
    "unmatched-rule",     "replaced-option-data",
    "server-unicast",     "class-needs-relay",
    "doubtful-cell",      "doubtful-rule",
    "street-line",        "placeholder",
    "merged-cell",        "title-row",
    "commented-row",      "row-number-id",
    "hidden-row",         "date-cell",
};

constexpr std::string_view nameOf(Warning warning) {
    return WARNING_NAMES[static_cast<size_t>(warning)];
}
std::optional<Warning> warningNamed(std::string_view name);

/// Line 0 stands for the whole file.
struct Place {
    std::string_view file;
    uint32_t line = 0;

    /// "file:line", escaped for display.
    std::string text() const;
};

struct Diagnostic {
    std::string file;
    uint32_t line = 0;
    std::optional<Warning> warning; ///< Empty for an error.
    std::string message;
    size_t more = 0; ///< Later ones of this kind that were counted here and not kept.

    /// "file:line: error: message".
    std::string text() const;
};

class Diagnostics {
public:
    static constexpr size_t UNLIMITED = SIZE_MAX;
    static constexpr size_t USUAL_WARNINGS_PER_KIND = 5;

    explicit Diagnostics(size_t kept_errors = UNLIMITED,
                         size_t kept_warnings_per_kind = USUAL_WARNINGS_PER_KIND)
        : kept_errors_(kept_errors), kept_warnings_(kept_warnings_per_kind) {}

    void disable(Warning warning) { kinds_[static_cast<size_t>(warning)].disabled = true; }
    void error(Place place, std::string message);

    /// `describe` returns the message. It is called only for a warning that is kept, so that one
    /// which repeats over a million rows costs a million increments.
    template <typename Describe> void warn(Warning warning, Place place, Describe describe) {
        if (count(warning)) {
            keep(warning, place, describe());
        }
    }

    /// Reports here all that `other` kept.
    void absorb(const Diagnostics& other);

    size_t errorCount() const { return errors_; }
    size_t warningCount() const { return warnings_; }

    /// What was kept, by file and line.
    std::vector<Diagnostic> sorted() const;
    /// The same, with an error that repeats in a file cut as short as a warning would be.
    std::vector<Diagnostic> grouped() const;

private:
    struct Kind {
        bool disabled = false;
        size_t kept = 0;
        size_t last = 0;
    };

    bool count(Warning warning);
    void keep(Warning warning, Place place, std::string message);

    size_t kept_errors_;
    size_t kept_warnings_;
    size_t errors_ = 0;
    size_t warnings_ = 0;
    std::array<Kind, WARNING_NAMES.size()> kinds_{};
    std::vector<Diagnostic> kept_;
};

} // namespace civic
