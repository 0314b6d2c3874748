// Run by the build: prints the source of countryTable(), from the files of iso-codes.
//
//     make-country-table DATADIR LANGUAGE...
#include "address/country_table.h"

#include <nlohmann/json.hpp>

#include <fstream>
#include <iostream>
#include <iterator>
#include <map>
#include <set>

namespace civic {
namespace {

/// The codes that each key may mean.
using Meanings = std::map<std::string, std::set<std::string>>;
using Translations = std::map<std::string, std::string>;

/// What people write and iso-codes lacks, or has only in some versions.
constexpr std::string_view EVERYDAY_NAMES =
    "AE UAE,BN Brunei,CD DR Congo,CD DRC,CD Congo-Kinshasa,CG Congo-Brazzaville,CH Svizra,"
    "CI Ivory Coast,CV Cape Verde,CZ Česko,CZ Česká republika,DE BRD,DK Danmark,FI Suomi,"
    "FK Falkland Islands,FM Micronesia,GB U.K.,GB Great Britain,GB Britain,GB England,"
    "GB Scotland,GB Wales,GB Northern Ireland,GB Großbritannien,"
    "GB Grande-Bretagne,GB Angleterre,GB Gran Bretaña,GB Inglaterra,GB Gran Bretagna,"
    "GB Inghilterra,GB Groot-Brittannië,GB Engeland,HR Hrvatska,HU Magyarország,IE Éire,"
    "IE Republic of Ireland,KP North Korea,KR South Korea,KR Südkorea,KR Corée du Sud,"
    "KR Corea del Sur,KR Corea del Sud,KR Zuid-Korea,LA Laos,MM Burma,MO Macau,NL Holland,"
    "NL Hollande,NL Holanda,NL Olanda,NO Norge,PL Polska,PS Palestine,RU Russia,RU Russland,"
    "RU Russie,RU Rusia,RU Rusland,SE Sverige,SY Syria,SZ Swaziland,TL East Timor,TR Turkey,"
    "TR Türkei,TR Turquie,TR Turquía,TR Turchia,TR Turkije,US U.S.,US U.S. of A.,US EE. UU.,"
    "VA Vatican,VA Vatican City,VA Holy See,";

std::string readFile(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    if (!file) {
        throw std::runtime_error("cannot read " + path + " (Debian package iso-codes)");
    }
    return {std::istreambuf_iterator<char>(file), {}};
}

/// Reads gettext's .mo format. gettext() itself would need the language's locale to be installed.
Translations readTranslations(const std::string& path) {
    const std::string file = readFile(path);
    const auto word = [&](size_t at) {
        size_t value = 0;
        for (size_t i = 0; i < 4; ++i) {
            const bool little_endian = file.at(0) == '\xde';
            value = value * 256 + static_cast<uint8_t>(file.at(at + (little_endian ? 3 - i : i)));
        }
        return value;
    };
    if (word(0) != 0x950412de) {
        throw std::runtime_error(path + " is not a .mo file");
    }
    const auto text = [&](size_t entry) { return file.substr(word(entry + 4), word(entry)); };
    Translations translations;
    for (size_t i = 0; i < word(8); ++i) {
        translations[text(word(12) + 8 * i)] = text(word(16) + 8 * i);
    }
    return translations;
}

std::string withUmlautsSpelledOut(std::string name) {
    for (const auto& [umlaut, letters] :
         Translations{{"ä", "ae"}, {"ö", "oe"}, {"ü", "ue"}, {"Ä", "Ae"}, {"Ö", "Oe"}}) {
        for (size_t at = name.find(umlaut); at != std::string::npos; at = name.find(umlaut)) {
            name.replace(at, umlaut.size(), letters);
        }
    }
    return name;
}

void addName(Meanings& meanings, const std::string& name, const std::string& code) {
    meanings[countryKey(name)].insert(code);
    meanings[countryKey(withUmlautsSpelledOut(name))].insert(code);
    // "Korea, Republic of" is also "Republic of Korea".
    if (const size_t comma = name.find(", "); comma != std::string::npos) {
        meanings[countryKey(name.substr(comma) + " " + name.substr(0, comma))].insert(code);
    }
}

void addCountry(Meanings& meanings, const nlohmann::json& country,
                const std::vector<Translations>& languages) {
    const std::string code = country.at("alpha_2");
    addName(meanings, country.at("alpha_3"), code);
    for (const char* const field : {"name", "official_name", "common_name"}) {
        const std::string name = country.value(field, "");
        // ISO gives the bare name to one of the two Congos, but people use it for both.
        if (name.empty() || name == "Congo") {
            continue;
        }
        addName(meanings, name, code);
        for (const Translations& language : languages) {
            if (const auto translated = language.find(name); translated != language.end()) {
                addName(meanings, translated->second, code);
            }
        }
    }
}

void print(const std::string& assigned, const Meanings& meanings) {
    std::string keys;
    std::string names;
    size_t start = 0;
    size_t count = 0;
    for (const auto& [key, codes] : meanings) {
        if (codes.size() == 1 && !key.empty() && std::all_of(key.begin(), key.end(), isLetter)) {
            const std::string& code = *codes.begin();
            keys.append("    \"").append(key).append("\"\n");
            names += "    {" + std::to_string(start) + ", " + std::to_string(key.size()) + ", {'" +
                     code.at(0) + "', '" + code.at(1) + "'}},\n";
            start += key.size();
            ++count;
        }
    }
    std::cout << "// Generated by make_country_table.cc.\n"
              << "#include \"address/country_table.h\"\n\n"
              << "namespace civic {\n\n"
              << "constexpr std::string_view KEYS =\n"
              << keys << ";\nconstexpr CountryName NAMES[] = {\n"
              << names << "};\n\nCountryTable countryTable() {\n"
              << "    return {\"" << assigned << "\", KEYS, NAMES, NAMES + " << count << "};\n"
              << "}\n\n} // namespace civic\n";
}

void generate(const std::string& folder, const std::vector<std::string>& language_names) {
    std::vector<Translations> languages;
    languages.reserve(language_names.size());
    for (const std::string& name : language_names) {
        languages.push_back(readTranslations(std::string(folder).append("/locale/").append(name) +
                                             "/LC_MESSAGES/iso_3166-1.mo"));
    }
    const auto list = nlohmann::json::parse(readFile(folder + "/iso-codes/json/iso_3166-1.json"));
    Meanings meanings;
    std::string assigned;
    for (const nlohmann::json& country : list.at("3166-1")) {
        assigned += country.at("alpha_2").get<std::string>() + " ";
        addCountry(meanings, country, languages);
    }
    for (std::string_view rest = EVERYDAY_NAMES; !rest.empty();) {
        const std::string entry(rest.substr(0, rest.find(',')));
        addName(meanings, entry.substr(3), entry.substr(0, 2));
        rest.remove_prefix(entry.size() + 1);
    }
    print(assigned, meanings);
}

} // namespace
} // namespace civic

int main(int argc, char** argv) {
    try {
        if (argc < 2) {
            throw std::runtime_error("usage: make-country-table DATADIR LANGUAGE...");
        }
        civic::generate(argv[1], {argv + 2, argv + argc});
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
    return std::cout.flush() ? 0 : 1;
}
