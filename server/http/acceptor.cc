#include "server/http/acceptor.h"

#include "server/runtime/log.h"

#include <netinet/in.h>

#include <cerrno>
#include <cstring>
#include <thread>

namespace civic::server {
namespace {

/// "::" stands for every address, unless the port has a listener for IPv4 too.
bool takesV4Too(const Endpoint& endpoint, const Settings& settings) {
    return !endpoint.address.isV4() && isWildcard(endpoint.address) &&
           std::none_of(
               settings.listeners.begin(), settings.listeners.end(), [&](const Listener& other) {
                   return other.endpoint.port == endpoint.port && other.endpoint.address.isV4();
               });
}

/// Returns 0, or else an errno value.
int listenOn(const Endpoint& endpoint, bool takes_v4_too, Descriptor& descriptor) {
    sockaddr_storage address{};
    const socklen_t size = endpoint.toSystem(address);
    descriptor =
        Descriptor(socket(address.ss_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
    const auto set = [&](int level, int option, int value) {
        return setsockopt(descriptor.get(), level, option, &value, sizeof value) == 0;
    };
    const bool listens =
        descriptor.get() >= 0 && set(SOL_SOCKET, SO_REUSEADDR, 1) &&
        (endpoint.address.isV4() || set(IPPROTO_IPV6, IPV6_V6ONLY, takes_v4_too ? 0 : 1)) &&
        bind(descriptor.get(), reinterpret_cast<sockaddr*>(&address), size) == 0 &&
        listen(descriptor.get(), SOMAXCONN) == 0;
    return listens ? 0 : errno;
}

std::string describe(int error) {
    switch (error) {
    case EADDRINUSE:
        return "the port is in use; stop what uses it, or restart this server if it has the port "
               "under another address";
    case EADDRNOTAVAIL:
        return "this machine does not have that address; give one that it has, or \"::\"";
    case EACCES:
        return "a port below 1024 needs CAP_NET_BIND_SERVICE; use a higher one, such as 8443";
    case EAFNOSUPPORT:
        return "this machine has no IPv6; give an IPv4 address, or \"0.0.0.0\"";
    default:
        return std::strerror(error);
    }
}

} // namespace

Acceptor::Acceptor(Service& service)
    : service_(service), for_pbxs_(service, 64), for_others_(service, 128) {
    sockets_.set(std::make_shared<const Sockets>());
    std::thread([this] { run(); }).detach();
}

bool Acceptor::putInForce(Settings settings, std::vector<Problem>& problems) {
    const std::shared_ptr<const Sockets> old = sockets_.get();
    Sockets sockets;
    for (const Listener& listener : settings.listeners) {
        Socket socket{listener.endpoint, takesV4Too(listener.endpoint, settings), Descriptor()};
        const auto same = std::find_if(old->begin(), old->end(), [&](const auto& each) {
            return each->endpoint == socket.endpoint && each->takes_v4_too == socket.takes_v4_too;
        });
        if (same != old->end()) {
            sockets.push_back(*same);
        } else if (const int error =
                       listenOn(socket.endpoint, socket.takes_v4_too, socket.descriptor)) {
            problems.push_back(
                {listener.origin, true,
                 "cannot listen on " + socket.endpoint.text() + ": " + describe(error)});
        } else {
            sockets.push_back(std::make_shared<const Socket>(std::move(socket)));
        }
    }
    if (sockets.size() < settings.listeners.size()) {
        return false;
    }
    service_.setup.set(std::make_shared<const Setup>(std::move(settings)));
    sockets_.set(std::make_shared<const Sockets>(std::move(sockets)));
    // The log should tell now if a Kea cannot be reached, and not at the first emergency call.
    loop_.post([this] { gatherStatus(loop_, service_.setup.get()->keas, [](const Json&) {}); });
    return true;
}

void Acceptor::run() {
    for (;;) {
        try {
            const std::shared_ptr<const Sockets> sockets = sockets_.get();
            std::vector<pollfd> watched;
            for (const std::shared_ptr<const Socket>& socket : *sockets) {
                watched.push_back({socket->descriptor.get(), POLLIN, 0});
            }
            loop_.turn(watched, 1h);
            for (size_t i = 0; i < watched.size(); ++i) {
                if (watched[i].revents != 0) {
                    acceptFrom(*(*sockets)[i]);
                }
            }
        } catch (...) {
            logException();
        }
    }
}

void Acceptor::acceptFrom(const Socket& socket) {
    constexpr int MOST_AT_ONCE = 64; // Then the other listeners have their turn.
    const std::shared_ptr<const Setup> setup = service_.setup.get();
    const Listener* const listener = setup->settings.listenerAt(socket.endpoint);
    for (int count = 0; listener != nullptr && count < MOST_AT_ONCE; ++count) {
        sockaddr_storage peer{};
        socklen_t size = sizeof peer;
        Descriptor accepted(accept4(socket.descriptor.get(), reinterpret_cast<sockaddr*>(&peer),
                                    &size, SOCK_CLOEXEC | SOCK_NONBLOCK));
        if (accepted.get() < 0) {
            if (errno == EMFILE || errno == ENFILE) {
                log(Message::ConnectionDropped, "there are no file descriptors left; allow 1024");
                std::this_thread::sleep_for(10ms);
            }
            return;
        }
        const IpAddress source = peerAddress(peer);
        Lane& lane = service_.sources.isPbx(setup->settings, source) ? for_pbxs_ : for_others_;
        lane.offer({std::move(accepted), source, socket.endpoint, listener->certificate});
    }
}

} // namespace civic::server
