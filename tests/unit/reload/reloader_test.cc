#include "reload/reloader.h"

#include "support.h"

#include <filesystem>
#include <fstream>

namespace civic::test {
namespace {

using namespace std::chrono_literals;

std::string wiremap(const std::string& room) {
    return "circuit-id,country,room\np,US," + room + "\n";
}

template <typename Condition> void await(Condition condition) {
    for (int turn = 0; !condition(); ++turn) {
        ASSERT_LT(turn, 60000) << "gave up waiting";
        std::this_thread::sleep_for(1ms);
    }
}

/// Plays Kea's main thread. `during_build_` runs on the reloader's, after the file has been read.
class Reloading : public ::testing::Test {
protected:
    Reloading() {
        current_.set(std::make_shared<const Snapshot>(sources_));
        sources_.load.progress = [this](std::string_view step, uint64_t, uint64_t) {
            if (step == "encoding addresses" && during_build_) {
                during_build_();
            }
        };
        reloader_.emplace(sources_, current_, [this] { ++wakes_; });
    }

    void write(const std::string& text) const {
        std::ofstream(folder_.path() + "/.new") << text;
        std::filesystem::rename(folder_.path() + "/.new", folder_.path() + "/a.csv");
    }

    /// Waits for one build, and gives its room or its problems.
    std::string next() {
        std::string result;
        await([&] {
            reloader_->collect([&](const Reload& reload) {
                changes_ = reload.changes;
                if (reload.snapshot->isSound()) {
                    result = reload.snapshot->catalog->locations().at(0).payload.octets().substr(5);
                    current_.set(reload.snapshot);
                } else {
                    for (const Diagnostic& item : reload.snapshot->diagnostics.sorted()) {
                        result += item.message;
                    }
                }
            });
            return !result.empty();
        });
        return result;
    }

    /// Starts a build, and returns while it is held up. It goes on when `held_` is cleared.
    void holdBuild() {
        held_ = true;
        during_build_ = [this] {
            reached_ = true;
            await([this] { return !held_; });
        };
        reloader_->request();
        await([this] { return reached_.load(); });
    }

    TemporaryFolder folder_{{{"a.csv", wiremap("A")}}};
    Sources sources_{{folder_.path()}, {}, {}};
    Current<Snapshot> current_;
    std::function<void()> during_build_;
    std::atomic<bool> held_ = false;
    std::atomic<bool> reached_ = false;
    std::atomic<int> wakes_ = 0;
    ChangeCounts changes_;
    std::optional<Reloader> reloader_;
};

TEST_F(Reloading, ABuildIsOfferedAndTheOldSnapshotIsFreedOnTheOtherThread) {
    std::atomic<std::thread::id> freed_by;
    current_.set({new Snapshot(sources_), [&](const Snapshot* old) {
                      delete old;
                      freed_by = std::this_thread::get_id();
                  }});
    write(wiremap("B"));
    reloader_->request();
    EXPECT_TRUE(reloader_->busy());
    EXPECT_EQ(next(), "B");
    EXPECT_FALSE(reloader_->busy());
    EXPECT_EQ(changes_.changed, 1U);
    await([&] { return freed_by.load() != std::thread::id(); });
    EXPECT_NE(freed_by.load(), std::this_thread::get_id());
}

TEST_F(Reloading, RequestsDuringABuildCauseOneMore) {
    holdBuild();
    reloader_->request();
    reloader_->request();
    held_ = false;
    EXPECT_EQ(next(), "A");
    EXPECT_TRUE(reloader_->busy());
    EXPECT_EQ(next(), "A");
    EXPECT_FALSE(reloader_->busy());
    EXPECT_EQ(wakes_, 2);
}

TEST_F(Reloading, AFileThatChangesDuringABuildIsReadAgain) {
    holdBuild();
    write(wiremap("BB"));
    held_ = false;
    EXPECT_EQ(next(), "BB");
    EXPECT_EQ(wakes_, 1);
}

TEST_F(Reloading, FilesThatKeepChangingAreRefused) {
    during_build_ = [this, room = std::string()]() mutable { write(wiremap(room += "xx")); };
    reloader_->request();
    EXPECT_THAT(next(), HasSubstr("kept changing"));
}

TEST_F(Reloading, AFailureBecomesAnError) {
    during_build_ = [] { throw std::bad_alloc(); };
    reloader_->request();
    EXPECT_THAT(next(), HasSubstr("do not fit in memory"));
    during_build_ = [] { throw std::runtime_error("no luck"); };
    reloader_->request();
    EXPECT_THAT(next(), HasSubstr("could not be loaded: no luck"));
}

TEST_F(Reloading, ABuildThatIsSupersededIsNeverOffered) {
    holdBuild();
    reloader_->request();
    reloader_->supersede(*current_.get());
    EXPECT_FALSE(reloader_->busy());
    write(wiremap("BB"));
    reloader_->request();
    held_ = false;
    EXPECT_EQ(next(), "BB");
    EXPECT_EQ(wakes_, 1);

    reloader_->request();
    await([this] { return wakes_ == 2; });
    reloader_->supersede(*current_.get());
    reloader_->collect([](const Reload&) { ADD_FAILURE() << "an older build was published"; });
}

TEST_F(Reloading, ItCanEndAtAnyMoment) {
    for (int turn = 0; turn < 100; ++turn) {
        reloader_.emplace(sources_, current_, [this] { ++wakes_; });
        reloader_->watch(1ms, *current_.get());
        reloader_->request();
        std::this_thread::sleep_for(turn * 20us);
    }
    reloader_.reset();
    EXPECT_EQ(current_.get().use_count(), 2);
}

TEST_F(Reloading, WatchingBuildsOnceForEachChange) {
    reloader_->watch(20ms, *current_.get());
    write(wiremap("BB"));
    EXPECT_EQ(next(), "BB");
    write("circuit-id,country\np,nowhere at all\n");
    EXPECT_THAT(next(), HasSubstr("nowhere at all"));
    std::this_thread::sleep_for(100ms);
    EXPECT_EQ(wakes_, 2);
    write(wiremap("CCC"));
    EXPECT_EQ(next(), "CCC");
}

TEST_F(Reloading, OtherThreadsMayAskAndReadMeanwhile) {
    std::atomic<bool> done = false;
    std::thread other([&] {
        while (!done) {
            if (!reloader_->busy()) {
                reloader_->request();
            }
            EXPECT_EQ(current_.get()->catalog->locations().at(0).payload.octets(), "\2US\034\001A");
            std::this_thread::sleep_for(100us);
        }
    });
    for (int turn = 0; turn < 50; ++turn) {
        EXPECT_EQ(next(), "A");
    }
    done = true;
    other.join();
}

} // namespace
} // namespace civic::test
