// Puts questions to every Kea at once, and ends when all have answered or time is up.
//
// A round lives on one event loop. It keeps itself alive, through its timer, until it has ended.
#pragma once

#include "server/kea/kea_queue.h"
#include "server/runtime/event_loop.h"

#include <optional>

namespace civic::server {

class Round : public std::enable_shared_from_this<Round> {
public:
    Round(EventLoop& loop, Asker asker) : loop_(loop), asker_(asker) {}
    virtual ~Round() = default;

    void start(const Keas& keas);

protected:
    struct Server {
        std::shared_ptr<KeaQueue> queue;
        std::shared_ptr<const ControlClient> client;
    };

    /// Puts the first question to one DHCP server.
    virtual void begin(const Server& server) = 0;
    /// Called after each answer or failure. It may put more questions, or end the round.
    virtual void advance() {}
    /// Called once, at the end.
    virtual void conclude() = 0;

    /// Runs `work`, with the server's client, on any thread. Unless that fails or the round
    /// has ended, `then` gets its result on the loop.
    template <typename Work, typename Then> void ask(const Server& server, Work work, Then then) {
        const auto result = std::make_shared<std::optional<decltype(work(*server.client))>>();
        submit(
            server, [result, work](const ControlClient& kea) { result->emplace(work(kea)); },
            [result, then] { then(std::move(result->value())); });
    }

    /// Runs `task` after that time, unless the round has ended.
    void after(Duration delay, EventLoop::Task task);
    /// There is something to answer with, so from now on a silent server is not waited for long.
    void hurry() { hurried_ = true; }
    void end();

    size_t openQuestions() const { return open_.size(); }
    /// The names of the servers that failed or were too slow.
    const std::vector<std::string>& unheard() const { return unheard_; }
    /// Whether a question was not put, because its kind of asker had used its share.
    bool wasTurnedAway() const { return turned_away_; }

private:
    struct Question {
        Server server;
        std::shared_ptr<KeaJob> job;
        EventLoop::Task then;
    };

    void beginAll(const std::shared_ptr<KeaQueue>& queue);
    void submit(const Server& server, std::function<void(const ControlClient&)> work,
                EventLoop::Task then);
    void take(uint64_t number, bool succeeded);
    void step();
    void endAt(TimePoint when);
    void withdrawWaiting();
    void noteUnasked(const Server& server);

    EventLoop& loop_;
    Asker asker_;
    TimePoint deadline_;
    EventLoop::Timer ending_;
    std::vector<EventLoop::Timer> timers_;
    std::map<uint64_t, Question> open_;
    uint64_t questions_put_ = 0;
    std::vector<std::string> unheard_;
    bool turned_away_ = false;
    bool hurried_ = false;
    bool ended_ = false;
};

} // namespace civic::server
