// Listens, and hands each new connection to its lane. It reads nothing, so it keeps up with a flood
// and the PBX's connection is not lost in the system's backlog.
#pragma once

#include "server/http/lane.h"

namespace civic::server {

class Acceptor {
public:
    /// Starts the threads, which run until the process ends.
    explicit Acceptor(Service& service);
    Acceptor(const Acceptor&) = delete;
    Acceptor& operator=(const Acceptor&) = delete;

    /// Puts the settings in force, and listens where they say. If that cannot be done, it adds the
    /// reasons to `problems`, changes nothing, and returns false.
    bool putInForce(Settings settings, std::vector<Problem>& problems);

private:
    struct Socket {
        Endpoint endpoint;
        bool takes_v4_too;
        Descriptor descriptor;
    };
    using Sockets = std::vector<std::shared_ptr<const Socket>>;

    [[noreturn]] void run();
    void acceptFrom(const Socket& socket);

    Service& service_;
    Lane for_pbxs_;
    Lane for_others_;
    EventLoop loop_;
    Current<Sockets> sockets_;
};

} // namespace civic::server
