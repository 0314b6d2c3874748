// libmicrohttpd speaks of its sockets in select()'s sets, and our loop uses poll().
//
// A set holds only descriptors below 1024. The bounds on connections keep ours well under that.
#pragma once

#include <poll.h>
#include <sys/select.h>

#include <vector>

namespace civic::server {

struct SocketSets {
    fd_set read{};
    fd_set write{};
    fd_set urgent{}; ///< HTTP has no use for urgent data, so this is never watched.
    int highest = -1;

    std::vector<pollfd> toWatch() const {
        std::vector<pollfd> watched;
        for (int socket = 0; socket <= highest; ++socket) {
            const int events =
                (FD_ISSET(socket, &read) ? POLLIN : 0) | (FD_ISSET(socket, &write) ? POLLOUT : 0);
            if (events != 0) {
                watched.push_back({socket, static_cast<short>(events), 0});
            }
        }
        return watched;
    }

    static SocketSets readyIn(const std::vector<pollfd>& watched) {
        SocketSets ready;
        for (const pollfd& each : watched) {
            // A socket that has failed is ready for whatever was wanted, which then finds the
            // error.
            const int events =
                (each.revents & (POLLERR | POLLHUP)) != 0 ? each.events : each.revents;
            if ((events & POLLIN) != 0) {
                FD_SET(each.fd, &ready.read);
            }
            if ((events & POLLOUT) != 0) {
                FD_SET(each.fd, &ready.write);
            }
        }
        return ready;
    }
};

} // namespace civic::server
