// The questions that wait for one entry of "kea", and the two threads that put them.
//
// Kea answers a command on its main thread, where new DHCP queries wait meanwhile. So each kind of
// asker has a share of the time: a phone's question that took 1 ms is followed by 15 ms without
// one. The time is measured here, from connecting to the answer's end, so it is more than Kea
// spent.
//
// A PBX's question goes first, and has no more than one other ahead of it in Kea: any other is put
// only while both threads are idle. If a local Kea is idle and quick, the PBX's own thread asks it,
// for up to 20 ms, since handing the question to a thread and back takes as long as Kea does.
#pragma once

#include "kea/control/client.h"

#include <atomic>
#include <functional>
#include <memory>
#include <vector>

namespace civic::server {

/// In order of precedence. Desk is the role `view`, and the checks of health.
enum class Asker : uint8_t { Pbx, Desk, Phone };

/// Seconds that a question may take, all told. The recipes give up only after that.
constexpr double KEA_TIMEOUT = 1.5;

struct KeaJob {
    enum class State : uint8_t { Waiting, Started, Withdrawn };

    std::shared_ptr<const ControlClient> server;
    /// These may run on any thread. `work` throws if the server fails, and may then be tried again.
    std::function<void(const ControlClient&)> work;
    std::function<void(bool succeeded)> done;
    std::atomic<State> state = State::Waiting;

    /// Returns false if it is too late, as the job has started. Otherwise neither function will
    /// run.
    bool withdraw();
};

class KeaQueue {
public:
    using Servers = std::vector<std::shared_ptr<const ControlClient>>;

    explicit KeaQueue(ControlClient entry);
    KeaQueue(const KeaQueue&) = delete;
    KeaQueue& operator=(const KeaQueue&) = delete;
    /// Does not wait for the threads, which end when their jobs have.
    ~KeaQueue();

    /// Returns false, and drops the job, if that kind of asker has too many waiting.
    bool submit(Asker asker, const std::shared_ptr<KeaJob>& job);

    /// Whether the last job failed.
    bool isFailing() const;

    const std::shared_ptr<const ControlClient>& entry() const { return entry_; }
    /// The DHCP servers that the entry reaches. A URL may be a Control Agent with two, so this is
    /// empty until someone has asked it, and called setServers().
    Servers servers() const;
    void setServers(const std::vector<ControlClient>& servers);

private:
    class Shared;

    std::shared_ptr<const ControlClient> entry_;
    std::shared_ptr<Shared> shared_;
};

using Keas = std::vector<std::shared_ptr<KeaQueue>>;

} // namespace civic::server
