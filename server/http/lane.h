// A thread that serves a bounded number of connections.
//
// The server has two lanes: one for the addresses where a PBX is expected, and one for all others.
// So no flood, not even of TLS handshakes, runs on the thread that answers the PBX. A lane that is
// full lets a newcomer in by closing another's connection: see eviction.h.
#pragma once

#include "server/http/connection.h"

namespace civic::server {

class Lane {
public:
    /// Starts the thread, which runs until the process ends.
    Lane(Service& service, size_t most_connections);
    Lane(const Lane&) = delete;
    Lane& operator=(const Lane&) = delete;

    /// Any thread may call this.
    void offer(Arrival arrival);

private:
    /// One of libmicrohttpd's, with no thread or listening socket of its own.
    MHD_Daemon* startDaemon(bool encrypted);
    [[noreturn]] void run();
    void turn();
    /// Returns how soon it should be called again.
    Duration letIn();
    bool makeRoom();

    static void notify(void* lane, MHD_Connection* handle, void** context,
                       MHD_ConnectionNotificationCode event) noexcept;

    Service& service_;
    size_t most_connections_;
    EventLoop loop_;
    WaitingRoom waiting_{256};
    std::array<MHD_Daemon*, 2> daemons_;                     ///< For plain HTTP, and for TLS.
    std::map<int, std::shared_ptr<Connection>> connections_; ///< By socket.
    std::vector<std::shared_ptr<Connection>> closed_;        ///< In this turn.
    TimePoint times_checked_;
};

} // namespace civic::server
