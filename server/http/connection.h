// One client's connection, between libmicrohttpd's callbacks and the router.
//
// While a response is not ready, the connection is suspended, and the library leaves it alone.
#pragma once

#include "server/http/eviction.h"
#include "server/http/waiting_room.h"
#include "server/routes/exchange.h"

#include <microhttpd.h>

namespace civic::server {

class Connection : public std::enable_shared_from_this<Connection> {
public:
    /// The library owns the arrival's socket.
    Connection(Service& service, EventLoop& loop, const Arrival& arrival);

    /// The library's callbacks.
    void onStarted(MHD_Connection* handle);
    void onClosed();
    MHD_Result onRequest(const char* path, const char* method, std::string_view more_body,
                         bool is_first_call);

    /// Closes the connection if its client has stalled, and answers it if we have.
    void checkTime(TimePoint now);
    /// Closes it to make room.
    void evict() { drop("crowded"); }

    bool hasStarted() const { return handle_ != nullptr; }
    bool isClosing() const { return closing_; }
    Occupant occupant() const {
        return {source_, user_.empty() ? let_in_ : since_, !user_.empty(), suspended_};
    }

private:
    void dispatch(const char* path, const char* method);
    void take(Response response);
    MHD_Result send(const Response& response);
    MHD_Result refuseBody();
    void drop(const std::string& cause);

    Service& service_;
    EventLoop& loop_;
    int socket_;
    IpAddress source_;
    Endpoint listener_;
    std::shared_ptr<const Certificate> certificate_;
    MHD_Connection* handle_ = nullptr;

    TimePoint let_in_ = Clock::now();
    TimePoint since_ = let_in_; ///< The start of whatever is now waited for.
    std::string user_;
    uint64_t responses_ = 0;
    std::string body_;
    std::optional<Response> response_;
    bool in_request_ = false;
    bool suspended_ = false;
    bool closing_ = false;
};

/// Counts and logs a connection that was closed before its request was whole. `cause` is "slow" or
/// "crowded".
void noteDropped(Service& service, const IpAddress& source, const std::string& cause);

} // namespace civic::server
