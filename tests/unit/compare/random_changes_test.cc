// Holds the changes and the digest against asking every client, for files drawn at random.
// CIVIC_RANDOM_PAIRS=100000 makes a longer run, and CIVIC_RANDOM_SEED says where it starts.
#include "asking.h"
#include "base/text.h"
#include "compare/changes.h"
#include "compare/random_files.h"
#include "compare/round_trip.h"

#include <cstdlib>
#include <set>

namespace civic::test {
namespace {

uint32_t setting(const char* name, uint32_t otherwise) {
    const char* const text = std::getenv(name);
    return text != nullptr ? parseNumber(text).value() : otherwise;
}

template <typename Check> void forEachSeed(uint32_t usual_count, Check check) {
    const uint32_t first = setting("CIVIC_RANDOM_SEED", 0);
    const uint32_t count = setting("CIVIC_RANDOM_PAIRS", usual_count);
    for (uint32_t seed = first; seed < first + count && !testing::Test::HasFailure(); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        RandomFiles random(seed);
        check(random);
    }
}

struct Reply {
    const Entry* location = nullptr; ///< Null if the client gets no address of ours.
    bool has_option_data = false;
    Match why;
};

Reply replyTo(const Catalog& catalog, const Asker& asker) {
    GivenFacts facts(asker.subnet, {asker.has_option_data, false});
    const Decision decision = decide(catalog, asker.client, facts);
    return {decision.location,
            asker.has_option_data && decision.address == Decision::From::OptionData,
            decision.match};
}

/// The first client that the two serve differently.
struct Difference {
    std::string client; ///< Empty if there is none.
    std::string what;
    Match before;
    Match after;
};

std::string whatDiffers(const Catalog& before, const Reply& was, const Catalog& after,
                        const Reply& now) {
    if (was.location == nullptr && now.location == nullptr) {
        return was.has_option_data != now.has_option_data ? "option-data" : "";
    }
    if (was.location == nullptr || now.location == nullptr ||
        was.location->payload != now.location->payload) {
        return "address";
    }
    const CatalogSite& old = before.siteOf(*was.location);
    const CatalogSite& site = after.siteOf(*now.location);
    if (old.geoloc != site.geoloc || old.geoconf != site.geoconf) {
        return "coordinates";
    }
    return old.elin != site.elin ? "ELIN" : "";
}

Difference askEveryone(const Catalog& before, const Catalog& after,
                       const std::vector<Asker>& askers) {
    const auto lacks = [&](RuleKind kind) { return !before.has(kind) && !after.has(kind); };
    for (const Asker& asker : askers) {
        // Such a client only repeats one with no device.
        if ((!asker.client.classes.empty() && lacks(RuleKind::Class)) ||
            (!asker.client.hw_address.empty() && lacks(RuleKind::HwAddress)) ||
            (!asker.client.duid.empty() && lacks(RuleKind::Duid))) {
            continue;
        }
        const Reply was = replyTo(before, asker);
        const Reply now = replyTo(after, asker);
        if (const std::string what = whatDiffers(before, was, after, now); !what.empty()) {
            return {asker.text(), what, was.why, now.why};
        }
    }
    return {};
}

std::string changesOf(const Catalog& before, const Catalog& after) {
    std::string text;
    forEachChange(before, after, [&](const Change& change) { text += change.who() + "\n"; });
    return text;
}

std::string shown(const Rows& rows) {
    std::string text = "\n";
    for (const auto& [name, content] : filesOf(rows)) {
        text.append(name).append(":\n").append(content).append("\n");
    }
    return text;
}

/// The one thing that the digest leaves out: a switch with a rule is known by its name, and so in
/// any letter case, where the other files have that name as a remote-id. See digest.h.
bool hasNameThatIsAnIdIn(const Catalog& catalog, const Catalog& other) {
    return std::any_of(
        catalog.rules().begin(), catalog.rules().end(), [&](const CatalogRule& rule) {
            const Switch* const owner = rule.owner != NONE ? &catalog.ownerOf(rule) : nullptr;
            if (owner == nullptr || !owner->isKnownByName()) {
                return false;
            }
            const Switch* const twin = other.switches().named(owner->cells.name);
            const CatalogRule* const same = other.findRule(RuleKey(Rule::fromKey(rule.key)));
            return same != nullptr && (twin == nullptr || !twin->isKnownByName());
        });
}

/// What the random files have brought about, so that the test cannot pass by never meeting a case.
struct Reached {
    std::set<std::string> differences;
    std::set<Match::Status> statuses;
    std::set<RuleKind> kinds;
    size_t alike = 0;
    size_t by_switches_alone = 0; ///< The two differ, with as many rules and one switch more.

    void note(const Difference& difference) {
        if (difference.client.empty()) {
            ++alike;
            return;
        }
        differences.insert(difference.what);
        for (const Match& why : {difference.before, difference.after}) {
            statuses.insert(why.status);
            if (why.rule != nullptr) {
                kinds.insert(Rule::kindOf(why.rule->key));
            }
        }
    }
};

TEST(FilesDrawnAtRandom, HaveChangesAndAnotherDigestWhenSomeClientIsServedDifferently) {
    Reached reached;
    forEachSeed(500, [&](RandomFiles& random) {
        const Rows old_rows = random.rows();
        const Rows new_rows = random.edited(old_rows);
        const auto before = loadFiles(filesOf(old_rows)).catalog;
        const auto after = loadFiles(filesOf(new_rows)).catalog;
        const Difference difference = askEveryone(*before, *after, random.askers());
        reached.note(difference);
        if (!difference.client.empty() && before->rules().size() == after->rules().size() &&
            before->switches().all().size() < after->switches().all().size()) {
            ++reached.by_switches_alone;
        }
        SCOPED_TRACE(shown(old_rows) + "becomes" + shown(new_rows) + difference.client);
        for (const std::string& changes :
             {changesOf(*before, *after), changesOf(*after, *before)}) {
            EXPECT_EQ(changes.empty(), difference.client.empty()) << changes;
        }
        if (!difference.client.empty() && !hasNameThatIsAnIdIn(*before, *after) &&
            !hasNameThatIsAnIdIn(*after, *before)) {
            EXPECT_NE(before->digest(), after->digest());
        }
    });
    if (!HasFailure()) {
        EXPECT_THAT(reached.differences,
                    ElementsAre("ELIN", "address", "coordinates", "option-data"));
        EXPECT_EQ(reached.statuses.size(), 7U);
        EXPECT_EQ(reached.kinds.size(), RULE_KINDS.size());
        EXPECT_GT(reached.alike, 50U);
        EXPECT_GT(reached.by_switches_alone, 5U);
    }
}

/// Where files contradict themselves, or spell one switch's remote-id in two ways, the first word
/// on a switch can count.
bool dependsOnOrder(Rows rows, const Loaded& loaded) {
    Cells remote_ids;
    for (Cells& row : rows) {
        if (!row["switch"].empty() && !row["remote-id"].empty() &&
            remote_ids.try_emplace(row["switch"], row["remote-id"]).first->second !=
                row["remote-id"]) {
            return true;
        }
    }
    const std::vector<Switch>& switches = loaded.catalog->switches().all();
    return !loaded.errors.empty() || loaded.warnings.find("has another") != std::string::npos ||
           std::any_of(switches.begin(), switches.end(),
                       [](const Switch& each) { return each.disputed; });
}

TEST(FilesDrawnAtRandom, HaveNoChangesAndOneDigestInAnotherOrderAndSpelling) {
    size_t compared = 0;
    forEachSeed(150, [&](RandomFiles& random) {
        const Rows rows = random.edited(random.rows());
        const Loaded loaded = loadFiles(filesOf(rows));
        if (dependsOnOrder(rows, loaded)) {
            return;
        }
        const Rows other_rows = random.rewritten(rows);
        const Loaded other = loadFiles(filesOf(other_rows));
        SCOPED_TRACE(shown(rows) + "becomes" + shown(other_rows));
        EXPECT_EQ(changesOf(*loaded.catalog, *other.catalog), "");
        EXPECT_EQ(loaded.catalog->digest(), other.catalog->digest());
        ++compared;
    });
    EXPECT_GT(compared, 30U);
}

TEST(FilesDrawnAtRandom, ServeEveryClientAlikeAndKeepTheirDigestAfterAConversionThatPasses) {
    size_t compared = 0;
    forEachSeed(150, [&](RandomFiles& random) {
        const Rows rows = random.edited(random.rows());
        const Loaded loaded = loadFiles(filesOf(rows));
        for (const std::string format : {"xml", "csv"}) {
            Conversion conversion(*loaded.catalog, rowNamed(catalogFormats(), format));
            if (!loaded.errors.empty() || !conversion.fault().empty()) {
                continue;
            }
            SCOPED_TRACE(shown(rows) + "to " + format);
            std::ostringstream text;
            conversion.copyTo(text);
            const Loaded other = loadFiles({{"a." + format, text.str()}});
            EXPECT_EQ(other.errors, "");
            EXPECT_EQ(askEveryone(*loaded.catalog, *other.catalog, random.askers()).client, "");
            EXPECT_EQ(loaded.catalog->digest(), other.catalog->digest());
            ++compared;
        }
    });
    EXPECT_GT(compared, 60U);
}

} // namespace
} // namespace civic::test
