#include "server/http/lane.h"

#include "server/http/socket_sets.h"
#include "server/runtime/log.h"

#include <gnutls/abstract.h>

#include <thread>
#include <utility>

namespace civic::server {
namespace {

constexpr size_t MEMORY_FOR_HEADERS = size_t{16} << 10U;
constexpr Duration BETWEEN_TIME_CHECKS = 500ms;

MHD_Result handleRequest(void* /*unused*/, MHD_Connection* handle, const char* path,
                         const char* method, const char* /*version*/, const char* body,
                         size_t* body_size, void** request_context) noexcept {
    void* const connection =
        MHD_get_connection_info(handle, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
    try {
        const bool is_first_call = std::exchange(*request_context, connection) == nullptr;
        return connection == nullptr
                   ? MHD_NO
                   : static_cast<Connection*>(connection)
                         ->onRequest(path, method, {body, std::exchange(*body_size, 0)},
                                     is_first_call);
    } catch (...) {
        logException();
        return MHD_NO;
    }
}

/// The library will not start TLS without this, but each connection is given a certificate first.
int noCertificate(gnutls_session_t /*session*/, const gnutls_datum_t* /*authorities*/,
                  int /*count*/, const gnutls_pk_algorithm_t* /*algorithms*/, int /*count*/,
                  gnutls_pcert_st** /*chain*/, unsigned* /*length*/, gnutls_privkey_t* /*key*/) {
    return -1;
}

} // namespace

Lane::Lane(Service& service, size_t most_connections)
    : service_(service),
      most_connections_(most_connections), daemons_{startDaemon(false), startDaemon(true)} {
    std::thread([this] { run(); }).detach();
}

MHD_Daemon* Lane::startDaemon(bool encrypted) {
    // With epoll, the library spins for as long as any TLS handshake is unfinished.
    const unsigned flags = MHD_USE_NO_LISTEN_SOCKET | MHD_ALLOW_SUSPEND_RESUME |
                           (encrypted ? MHD_USE_TLS : MHD_NO_FLAG);
    static std::string versions = "NORMAL:-VERS-TLS1.0:-VERS-TLS1.1";
    std::vector<MHD_OptionItem> options{
        {MHD_OPTION_CONNECTION_MEMORY_LIMIT, MEMORY_FOR_HEADERS, nullptr},
        {MHD_OPTION_NOTIFY_CONNECTION, reinterpret_cast<intptr_t>(&notify), this}};
    if (encrypted) {
        options.push_back(
            {MHD_OPTION_HTTPS_CERT_CALLBACK, 0, reinterpret_cast<void*>(&noCertificate)});
        options.push_back({MHD_OPTION_HTTPS_PRIORITIES, 0, versions.data()});
    }
    options.push_back({MHD_OPTION_END, 0, nullptr});
    MHD_Daemon* const handle = MHD_start_daemon(flags, 0, nullptr, nullptr, handleRequest, nullptr,
                                                MHD_OPTION_ARRAY, options.data(), MHD_OPTION_END);
    if (handle == nullptr) {
        throw std::runtime_error("libmicrohttpd does not start; it must have been built with TLS");
    }
    return handle;
}

void Lane::notify(void* lane, MHD_Connection* handle, void** context,
                  MHD_ConnectionNotificationCode event) noexcept {
    auto& connections = static_cast<Lane*>(lane)->connections_;
    const auto found = connections.find(
        MHD_get_connection_info(handle, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd);
    if (found == connections.end()) {
        return;
    }
    if (event == MHD_CONNECTION_NOTIFY_STARTED) {
        *context = found->second.get();
        found->second->onStarted(handle);
        return;
    }
    // The library frees the TLS session after this, so its certificate must last a little longer.
    static_cast<Lane*>(lane)->closed_.push_back(std::move(found->second));
    connections.erase(found);
}

void Lane::offer(Arrival arrival) {
    if (const std::optional<Arrival> dropped = waiting_.add(std::move(arrival))) {
        noteDropped(service_, dropped->source, "crowded");
    }
    loop_.wake();
}

void Lane::run() {
    for (;;) {
        try {
            turn();
        } catch (...) {
            logException();
        }
    }
}

void Lane::turn() {
    Duration longest = letIn();
    SocketSets sets;
    for (MHD_Daemon* const daemon : daemons_) {
        MHD_get_fdset2(daemon, &sets.read, &sets.write, &sets.urgent, &sets.highest, FD_SETSIZE);
        // We set no time-outs in the library, so it has one only if it has work in hand.
        if (MHD_UNSIGNED_LONG_LONG milliseconds = 0;
            MHD_get_timeout(daemon, &milliseconds) == MHD_YES) {
            longest = {};
        }
    }
    std::vector<pollfd> watched = sets.toWatch();
    loop_.turn(watched, longest);
    const SocketSets ready = SocketSets::readyIn(watched);
    for (MHD_Daemon* const daemon : daemons_) {
        MHD_run_from_select(daemon, &ready.read, &ready.write, &ready.urgent);
    }
    for (const std::shared_ptr<Connection>& connection : std::exchange(closed_, {})) {
        connection->onClosed();
    }
    if (const TimePoint now = Clock::now(); now - times_checked_ >= BETWEEN_TIME_CHECKS) {
        times_checked_ = now;
        for (auto each = connections_.begin(); each != connections_.end();) {
            // The library has closed one that it could not start, and has not told us.
            if (!each->second->hasStarted()) {
                each = connections_.erase(each);
            } else {
                (each++)->second->checkTime(now);
            }
        }
    }
}

Duration Lane::letIn() {
    // Only a few at a time, so that their handshakes do not hold up those that are inside.
    constexpr int MOST_AT_ONCE = 4;
    for (int count = 0; count < MOST_AT_ONCE; ++count) {
        if (waiting_.empty()) {
            return count > 0 ? Duration() : connections_.empty() ? 1h : BETWEEN_TIME_CHECKS;
        }
        std::optional<Arrival> arrival = makeRoom() ? waiting_.next() : std::nullopt;
        if (!arrival) {
            return count > 0 ? Duration() : SHORTEST_STAY / 10;
        }
        connections_[arrival->socket.get()] =
            std::make_shared<Connection>(service_, loop_, *arrival);
        sockaddr_storage peer{};
        const socklen_t size = Endpoint{arrival->source}.toSystem(peer);
        MHD_add_connection(daemons_[arrival->certificate ? 1 : 0], arrival->socket.release(),
                           reinterpret_cast<const sockaddr*>(&peer), size);
    }
    return {};
}

bool Lane::makeRoom() {
    if (connections_.size() < most_connections_) {
        return true;
    }
    std::vector<Connection*> open;
    std::vector<Occupant> occupants;
    for (const auto& [socket, connection] : connections_) {
        if (connection->hasStarted() && !connection->isClosing()) {
            open.push_back(connection.get());
            occupants.push_back(connection->occupant());
        }
    }
    if (open.size() < most_connections_) {
        return true;
    }
    const std::optional<size_t> chosen = chooseToClose(occupants, Clock::now());
    if (chosen) {
        open[*chosen]->evict();
        if (!occupants[*chosen].has_user) {
            waiting_.noteDropped(occupants[*chosen].source);
        }
    }
    return chosen.has_value();
}

} // namespace civic::server
