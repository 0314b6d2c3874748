// The vocabulary of civic addresses: CAtypes, their XML names, and the extensions that we know.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace civic {

constexpr std::string_view NS_CIVIC = "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr";
constexpr std::string_view NS_EXT = "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext";
constexpr std::string_view NS_RFC4119 = "urn:ietf:params:xml:ns:pidf:geopriv10:civicLoc";
constexpr std::string_view NS_NENA = "urn:nena:xml:ns:pidf:nenaCivicAddr";
constexpr std::string_view NS_NENA2 = "urn:nena:xml:ns:pidf:nenaCivicAddr2";

// The base elements (RFC 4776 section 3.4), in the order of RFC 5139's schema.
// clang-format off
#define CIVIC_BASE_ELEMENTS(X) \
    X(A1, 1) X(A2, 2) X(A3, 3) X(A4, 4) X(A5, 5) X(A6, 6) \
    X(PRM, 38) X(PRD, 16) X(RD, 34) X(STS, 18) X(POD, 17) X(POM, 39) \
    X(RDSEC, 35) X(RDBR, 36) X(RDSUBBR, 37) X(HNO, 19) X(HNS, 20) \
    X(LMK, 21) X(LOC, 22) X(FLR, 27) X(NAM, 23) X(PC, 24) X(BLD, 25) X(UNIT, 26) \
    X(ROOM, 28) X(SEAT, 33) X(PLC, 29) X(PCN, 30) X(POBOX, 31) X(ADDCODE, 32)

enum class CaType : uint8_t {
    Language = 0,
#define CIVIC_ENUMERATOR(name, code) name = (code),
    CIVIC_BASE_ELEMENTS(CIVIC_ENUMERATOR)
#undef CIVIC_ENUMERATOR
    Extension = 40,
    DraftPN = 43,
    DraftMP = 44,
    Script = 128,
};

struct BaseElement {
    CaType type;
    std::string_view name;
};

#define CIVIC_ROW(name, code) BaseElement{CaType::name, #name},
inline constexpr std::array<BaseElement, 30> BASE_ELEMENTS{CIVIC_BASE_ELEMENTS(CIVIC_ROW)};
#undef CIVIC_ROW
#undef CIVIC_BASE_ELEMENTS
// clang-format on

struct KnownExtension {
    std::string_view uri;
    std::string_view name;
};

constexpr std::array<KnownExtension, 16> KNOWN_EXTENSIONS{{
    {NS_EXT, "PN"},
    {NS_EXT, "MP"},
    {NS_EXT, "STP"},
    {NS_EXT, "HNP"},
    {NS_NENA, "STPS"},
    {NS_NENA, "LMKP"},
    {NS_NENA2, "SITE"},
    {NS_NENA2, "SUBSITE"},
    {NS_NENA2, "WING"},
    {NS_NENA2, "UNIT_PRETYPE"},
    {NS_NENA2, "UNIT_VALUE"},
    {NS_NENA2, "SECTION"},
    {NS_NENA2, "ROW"},
    {NS_NENA2, "PCE"},
    {NS_NENA2, "DT"},
    {NS_NENA2, "HNC"},
}};

/// Says which element a value belongs to.
struct ElementName {
    CaType type = CaType::Extension;
    /// For an extension, "namespace-URI local-name" as CAtype 40 carries it. Otherwise empty.
    std::string qualified;

    static ElementName base(CaType type) { return {type, {}}; }
    /// Namespaces and names that we know get their registered letter case.
    static ElementName extension(std::string_view uri, std::string_view local_name);

    bool isExtension() const { return type == CaType::Extension; }
    bool isKnown() const;
    /// Whether this is the RFC 6848 extension of that name.
    bool isIetf(std::string_view local_name) const;
    /// An element of the RFCs may appear only once in each language. Other extensions may repeat,
    /// as LMKP does.
    bool mayRepeat() const { return isExtension() && uri() != NS_EXT; }

    std::string_view uri() const;
    std::string_view localName() const;
    /// "RD", "PN", or "{namespace}name" for an extension that we do not know.
    std::string label() const;

    friend bool operator==(const ElementName& a, const ElementName& b) {
        return a.type == b.type && a.qualified == b.qualified;
    }
};

bool isBaseType(CaType type);

/// A base element or known extension by its local name, in any letter case.
std::optional<ElementName> elementNamed(std::string_view name);

/// The name of the known element that `name` is probably a misspelling of.
std::optional<std::string_view> suggestElement(std::string_view name);

/// The namespaces in which base elements are accepted: none, RFC 5139's and RFC 4119's.
bool isBaseNamespace(std::string_view uri);

/// Why an extension with this name would not survive conversion from XML to CAtype 40 and back.
/// Nothing if it would.
std::optional<std::string> extensionNameFault(std::string_view uri, std::string_view local_name);

} // namespace civic
