#include "server/kea/status.h"

#include "server/kea/round.h"

#include <set>
#include <utility>

namespace civic::server {
namespace {

class StatusRound final : public Round {
public:
    enum class Until : uint8_t { OneAnswers, AllAnswer };

    StatusRound(EventLoop& loop, Until until, std::function<void(const Json&)> done)
        : Round(loop, Asker::Desk), until_(until), done_(std::move(done)) {}

private:
    void begin(const Server& server) override {
        ask(
            server, [](const ControlClient& kea) { return kea.require("civic-status"); },
            [this, name = server.client->name()](Json status) {
                status["socket"] = name;
                digests_.insert(status["digest"].dump());
                servers_.push_back(std::move(status));
                hurry();
            });
    }

    void advance() override {
        if (until_ == Until::OneAnswers && !servers_.empty()) {
            end();
        }
    }

    void conclude() override {
        for (const std::string& name : unheard()) {
            servers_.push_back({{"socket", name}, {"failure", true}});
        }
        std::exchange(done_, nullptr)({{"servers", servers_},
                                       {"digests-agree", digests_.size() <= 1},
                                       {"some-answered", !digests_.empty()}});
    }

    Until until_;
    std::function<void(const Json&)> done_;
    Json servers_ = Json::array();
    std::set<std::string> digests_;
};

} // namespace

void gatherStatus(EventLoop& loop, const Keas& keas, std::function<void(const Json&)> done) {
    std::make_shared<StatusRound>(loop, StatusRound::Until::AllAnswer, std::move(done))
        ->start(keas);
}

void Health::check(EventLoop& loop, const Keas& keas, std::function<void(bool)> done) {
    constexpr size_t MOST_WAITERS = 16;
    std::unique_lock<std::mutex> lock(mutex_);
    if (waiters_.size() == MOST_WAITERS) {
        const bool healthy = last_result_;
        lock.unlock();
        done(healthy);
        return;
    }
    waiters_.push_back({&loop, std::move(done)});
    if (waiters_.size() == 1) {
        loop.at(last_round_ + 100ms, [this, &loop, keas] {
            const auto told = [this](const Json& report) { tell(report.at("some-answered")); };
            std::make_shared<StatusRound>(loop, StatusRound::Until::OneAnswers, told)->start(keas);
        });
    }
}

void Health::tell(bool healthy) {
    const std::lock_guard<std::mutex> lock(mutex_);
    last_round_ = Clock::now();
    last_result_ = healthy;
    for (Waiter& waiter : std::exchange(waiters_, {})) {
        waiter.loop->post([done = std::move(waiter.done), healthy] { done(healthy); });
    }
}

} // namespace civic::server
