#include "address/countries.h"

#include <gtest/gtest.h>

#include <map>
#include <vector>

namespace civic::test {

TEST(Countries, AreFoundByCodeOrNameHoweverItIsSpelled) {
    const std::map<std::string, std::vector<std::string>> names{
        {"AD", {"AND"}},
        {"AT", {"AUT", "Österreich", "ÖSTERREICH", "Oesterreich", "O\xcc\x88sterreich"}},
        {"CD", {"Democratic Republic of the Congo", "DR Congo"}},
        {"CG", {"Republic of the Congo"}},
        {"CI", {"Côte d’Ivoire", "cote d'ivoire", "Ivory Coast"}},
        {"CZ", {"Czechia", "Czech Republic", "ČESKO"}},
        {"DE",
         {"deu", "Germany", "Federal Republic of Germany", "Deutschland", "Allemagne", "Alemania",
          "Germania", "Duitsland"}},
        {"GB", {"United Kingdom", "U.K.", "Great Britain", "England", "GROSSBRITANNIEN"}},
        {"KN", {"St. Kitts & Nevis"}},
        {"KR", {"South Korea", "Korea, Republic of", "Republic of Korea"}},
        {"NE", {"Niger"}},
        {"NG", {"Nigeria"}},
        {"NL", {"The Netherlands", "Holland", "Pays-Bas", "Paises Bajos"}},
        {"RU", {"Russia", "Russian Federation"}},
        {"US", {"USA", "U.S.A.", "U.S.", " united\xc2\xa0states ", "États-Unis", "EE.UU."}},
        {"ZW", {"ZWE"}}};
    for (const auto& [code, spellings] : names) {
        for (const std::string& name : spellings) {
            EXPECT_EQ(countryCodeFor(name), code) << name;
        }
    }
}

TEST(Countries, AreNeverGuessed) {
    for (const char* const text :
         {"", "UK", "us", "N/A", "---", "TBD", "None", "Congo", "Kongo", "Korea", "Virgin Islands",
          "America", "United", "France?", "USA 2", "中国 USA", "\xc3", "zzzz"}) {
        EXPECT_EQ(countryCodeFor(text), std::nullopt) << text;
    }
}

} // namespace civic::test
