// Fails each allocation of a load in turn. It replaces malloc(), so that the allocations of Expat,
// libcsv, libzip, OpenSSL and the C library fail too. A sanitizer has its own malloc(), so this is
// a program of its own.
#include "formats/xlsx/package.h"
#include "reload/reloader.h"
#include "support.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>

namespace {

/// Which allocations fail. They are counted from 0, and only while `armed`.
struct {
    std::atomic<bool> armed = false;
    std::atomic<size_t> made = 0;
    size_t first = 0;
    size_t last = 0;
} plan;

thread_local bool spared = false;

bool mustFail() {
    if (!plan.armed || spared) {
        return false;
    }
    const size_t number = plan.made++;
    const bool fails = number >= plan.first && number <= plan.last;
    errno = fails ? ENOMEM : errno;
    return fails;
}

} // namespace

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): these are glibc's names.
extern "C" {

void* __libc_malloc(size_t size);
void* __libc_calloc(size_t count, size_t size);
void* __libc_realloc(void* block, size_t size);

#pragma GCC visibility push(default)
void* malloc(size_t size) noexcept {
    return mustFail() ? nullptr : __libc_malloc(size);
}

void* calloc(size_t count, size_t size) noexcept {
    return mustFail() ? nullptr : __libc_calloc(count, size);
}

void* realloc(void* block, size_t size) noexcept {
    return mustFail() ? nullptr : __libc_realloc(block, size);
}
#pragma GCC visibility pop

} // extern "C"
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)

namespace civic::test {
namespace {

/// A bit for each of the first file descriptors that is open.
uint64_t openDescriptors() {
    uint64_t bits = 0;
    for (int descriptor = 0; descriptor < 64; ++descriptor) {
        bits = bits * 2 + (fcntl(descriptor, F_GETFD) != -1 ? 1 : 0);
    }
    return bits;
}

/// The styles pad the room to 007, so losing them would give another digest.
Files workbookAndItsDescription() {
    const auto text = [](const std::string& value) {
        return "<c t='inlineStr'><is><t>" + value + "</t></is></c>";
    };
    Parts parts = workbookWith("<row><c t='s'><v>0</v></c>" + text("ROOM") + "</row><row>" +
                               text("US") + "<c s='1'><v>7</v></c></row>");
    parts["xl/strings.xml"] = "<sst><si><t>country</t></si></sst>";
    parts["xl/styles.xml"] = "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='000'/>"
                             "</numFmts><cellXfs><xf/><xf numFmtId='164'/></cellXfs></styleSheet>";
    return {{"a.xlsx", zipped(parts)},
            {"b.xml", "<locations><table file='a.xlsx' sheet='Rooms'>"
                      "<constant is='id' value='a'/></table></locations>"}};
}

const std::map<std::string, Files (*)()> FOLDERS{
    {"Xml",
     [] {
         return Files{
             {"north/a.xml", locations("<location id='a'><port switch='s' name='Gi1/0/1-3'/>"
                                       "<coordinates latitude='38.58161' longitude='-121.49441'/>"
                                       "<civicAddress xml:lang='en'><country>US</country>"
                                       "<ext:PN>1</ext:PN></civicAddress></location>"
                                       "<location id='b' parent='a'><default/></location>")}};
     }},
    {"Csv",
     [] {
         return Files{{"a.csv", "id,country,city\na,DE,\"K\xf6ln\"\na,,\n"}};
     }},
    {"DescribedCsv",
     [] {
         // Without its description, the table would load with no error and a rule too many.
         return Files{{"a.csv", "id,country,subnet\na,US,192.0.2.0/24\n"},
                      {"b.xml", "<locations><table file='a.csv'>"
                                "<column header='subnet' is='ignored'/></table></locations>"}};
     }},
    {"Workbook", workbookAndItsDescription}};

/// The parameters are a key of FOLDERS, and whether every later allocation fails too.
class OutOfMemory : public ::testing::TestWithParam<std::tuple<std::string, bool>> {
protected:
    OutOfMemory() { current_.set(std::make_shared<const Snapshot>(sources_)); }

    /// Calls `attempt` once for each of its allocations, and then once with none failing. It
    /// returns null if it had no memory even for an error.
    void failEachAllocation(const std::function<std::shared_ptr<const Snapshot>()>& attempt) {
        const std::shared_ptr<const Snapshot> whole = current_.get();
        ASSERT_TRUE(whole->isSound()) << whole->diagnostics.sorted().front().text();
        const uint64_t descriptors = openDescriptors();
        size_t refusals = 0;
        for (plan.first = 0;; ++plan.first) {
            plan.last = std::get<bool>(GetParam()) ? SIZE_MAX : plan.first;
            plan.made = 0;
            plan.armed = true;
            const std::shared_ptr<const Snapshot> snapshot = attempt();
            plan.armed = false;

            const bool sound = snapshot && snapshot->isSound();
            refusals += sound ? 0 : 1;
            if (sound) {
                ASSERT_EQ(contentOf(*snapshot), contentOf(*whole)) << "allocation " << plan.first;
            }
            if (plan.made <= plan.first) {
                EXPECT_TRUE(sound) << "an earlier failure has done lasting harm";
                break;
            }
        }
        EXPECT_GT(refusals, 100U);
        EXPECT_EQ(openDescriptors(), descriptors);
    }

    static std::string contentOf(const Snapshot& snapshot) {
        return snapshot.catalog->digest() + ", " +
               std::to_string(snapshot.catalog->files().size()) + " files, " +
               std::to_string(snapshot.diagnostics.warningCount()) + " warnings";
    }

    TemporaryFolder folder_{FOLDERS.at(std::get<std::string>(GetParam()))()};
    Sources sources_{{folder_.path()}, {}, {}};
    Current<Snapshot> current_;
};

using Loading = OutOfMemory;
using Reloading = OutOfMemory;

TEST_P(Loading, GivesTheWholeCatalogOrAnError) {
    failEachAllocation([this]() -> std::shared_ptr<const Snapshot> {
        try {
            return std::make_shared<const Snapshot>(sources_);
        } catch (const std::bad_alloc&) {
            return nullptr;
        }
    });
}

TEST_P(Reloading, AlwaysHasAResultToOffer) {
    spared = true;
    {
        Reloader reloader(sources_, current_, [] {});
        failEachAllocation([&] {
            std::shared_ptr<const Snapshot> offered;
            reloader.request();
            while (reloader.busy()) {
                reloader.collect([&](const Reload& reload) { offered = reload.snapshot; });
                std::this_thread::sleep_for(std::chrono::microseconds(100));
            }
            EXPECT_TRUE(offered) << "allocation " << plan.first;
            return offered;
        });
    }
    spared = false;
}

std::string nameOfCase(const ::testing::TestParamInfo<OutOfMemory::ParamType>& info) {
    return std::get<std::string>(info.param) + (std::get<bool>(info.param) ? "ForGood" : "Once");
}

INSTANTIATE_TEST_SUITE_P(OutOfMemory, Loading,
                         ::testing::Combine(::testing::Values("Xml", "Csv", "DescribedCsv",
                                                              "Workbook"),
                                            ::testing::Bool()),
                         nameOfCase);
INSTANTIATE_TEST_SUITE_P(OutOfMemory, Reloading,
                         ::testing::Combine(::testing::Values("Xml"), ::testing::Bool()),
                         nameOfCase);

} // namespace
} // namespace civic::test
