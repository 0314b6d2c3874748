// Puts a match into words, for the log and for the answers of commands.
#pragma once

#include "match/match.h"

#include <string>
#include <utility>
#include <vector>

namespace civic {

/// Each is empty where the files do not tell.
struct PortName {
    std::string switch_name;
    std::string port; ///< As a wiremap's cell would hold it.

    /// `switch` and `port`, where they are known.
    std::vector<std::pair<std::string, std::string>> members() const;
};

PortName nameOfPort(const Catalog& catalog, const RelayIds& ids);

/// ClientFacts::text(), and then the switch and the port by name, where they have one.
std::string describe(const Catalog& catalog, const ClientFacts& client);

/// The winning rule in words, and where it stands. For a match with a rule or a user-context.
std::string ruleText(const Catalog& catalog, const Match& match);
std::string sourceText(const Catalog& catalog, const Match& match);

/// Which location and by which rule, or why there is none.
std::string explain(const Catalog& catalog, const Match& match);

} // namespace civic
