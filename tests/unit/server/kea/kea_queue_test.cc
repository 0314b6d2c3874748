#include "server/kea/kea_queue.h"

#include "server/runtime/clock.h"
#include "support.h"

#include <condition_variable>
#include <future>
#include <mutex>
#include <thread>

namespace civic::server {
namespace {

using namespace test;

/// Jobs that note their start, and then stay under way until they are released.
class Jobs {
public:
    /// Nothing if the queue refused it.
    std::shared_ptr<KeaJob> submit(Asker asker, char name, Duration takes = {}) {
        auto job = std::make_shared<KeaJob>();
        job->server = queue_.entry();
        job->work = [state = state_, name, takes](const ControlClient& /*kea*/) {
            std::unique_lock<std::mutex> lock(state->mutex);
            state->started += name;
            state->changed.notify_all();
            state->changed.wait(lock,
                                [&] { return state->released.find(name) != std::string::npos; });
            lock.unlock();
            std::this_thread::sleep_for(takes);
        };
        job->done = [state = state_, name](bool /*succeeded*/) {
            state->add(&State::ended, {name});
        };
        return queue_.submit(asker, job) ? job : nullptr;
    }

    void release(const std::string& names) { state_->add(&State::released, names); }
    std::string started(size_t count) { return state_->await(&State::started, count); }
    std::string ended(size_t count) { return state_->await(&State::ended, count); }

private:
    struct State {
        void add(std::string State::*list, const std::string& names) {
            const std::lock_guard<std::mutex> lock(mutex);
            this->*list += names;
            changed.notify_all();
        }
        std::string await(std::string State::*list, size_t count) {
            std::unique_lock<std::mutex> lock(mutex);
            changed.wait_for(lock, 60s, [&] { return (this->*list).size() >= count; });
            return this->*list;
        }

        std::mutex mutex;
        std::condition_variable changed;
        std::string started, released, ended;
    };

    std::shared_ptr<State> state_ = std::make_shared<State>();
    KeaQueue queue_{ControlClient{"unused"}};
};

TEST(KeaQueue, APbxPassesEveryPhoneAndHasAThreadKeptForIt) {
    Jobs jobs;
    jobs.submit(Asker::Phone, 'a');
    ASSERT_EQ(jobs.started(1), "a");
    jobs.submit(Asker::Phone, 'b');
    const std::shared_ptr<KeaJob> withdrawn = jobs.submit(Asker::Desk, 'x');
    jobs.submit(Asker::Desk, 'd');
    const std::shared_ptr<KeaJob> first = jobs.submit(Asker::Pbx, 'P');
    jobs.submit(Asker::Pbx, 'Q');
    ASSERT_EQ(jobs.started(2), "aP");
    EXPECT_TRUE(withdrawn->withdraw());
    EXPECT_FALSE(first->withdraw());
    jobs.release("a");
    ASSERT_EQ(jobs.started(3), "aPQ");
    jobs.release("PQdbx");
    jobs.ended(5);
    EXPECT_EQ(jobs.started(5), "aPQdb");
}

TEST(KeaQueue, OnlySoManyPhonesWaitAndTheyTakeNoPlaceOfAPbx) {
    Jobs jobs;
    jobs.submit(Asker::Phone, 'a');
    jobs.started(1);
    std::vector<std::shared_ptr<KeaJob>> waiting;
    for (int i = 0; i < 32; ++i) {
        waiting.push_back(jobs.submit(Asker::Phone, 'b'));
        ASSERT_TRUE(waiting.back());
    }
    EXPECT_FALSE(jobs.submit(Asker::Phone, 'b'));
    EXPECT_TRUE(jobs.submit(Asker::Pbx, 'P'));
    waiting[7]->withdraw();
    EXPECT_TRUE(jobs.submit(Asker::Phone, 'b'));
    jobs.release("abP");
    EXPECT_EQ(jobs.ended(34).size(), 34U);
}

TEST(KeaQueue, AQuickKeaIsAskedAtOnceAndAFailureThereIsTriedAgainWithPatience) {
    KeaQueue queue(ControlClient{"unused"});
    const std::thread::id caller = std::this_thread::get_id();
    bool was_asked_at_once = false;
    // On a busy machine, even a job that does nothing may not be quick.
    for (int tries = 0; tries < 1000 && !was_asked_at_once; ++tries) {
        const auto job = std::make_shared<KeaJob>();
        const auto outcome = std::make_shared<std::promise<bool>>();
        job->server = queue.entry();
        job->work = [&](const ControlClient& kea) {
            const bool at_once = std::this_thread::get_id() == caller;
            EXPECT_EQ(kea.timeout, at_once ? 0.02 : KEA_TIMEOUT);
            if (at_once) {
                was_asked_at_once = true;
                kea.fail("too slow");
            }
        };
        job->done = [outcome](bool succeeded) { outcome->set_value(succeeded); };
        std::future<bool> succeeded = outcome->get_future();
        ASSERT_TRUE(queue.submit(Asker::Pbx, job));
        ASSERT_TRUE(succeeded.get());
    }
    EXPECT_TRUE(was_asked_at_once);
    EXPECT_FALSE(queue.isFailing());
}

TEST(KeaQueue, PhonesWhoseQuestionsAreSlowAreMadeToPause) {
    Jobs jobs;
    for (int i = 0; i < 6; ++i) {
        ASSERT_TRUE(jobs.submit(Asker::Phone, 'a', 20ms));
    }
    const TimePoint start = Clock::now();
    jobs.release("a");
    ASSERT_EQ(jobs.ended(6), "aaaaaa");
    // The last starts after 10 + 4 x 20 ms have been charged sixteen times over, less the burst.
    EXPECT_GE(Clock::now() - start, 16 * (90ms - 50ms));
}

} // namespace
} // namespace civic::server
