#include "server/http/connection.h"

#include "base/text.h"
#include "server/routes/router.h"
#include "server/runtime/log.h"

#include <utility>

namespace civic::server {
namespace {

constexpr size_t LARGEST_BODY = size_t{16} << 10U;
constexpr size_t LARGEST_HANDSHAKE = size_t{32} << 10U;
/// From being let in, or from a response, until the next request is whole.
constexpr Duration STRANGERS_TIME = 10s;
constexpr Duration USERS_TIME = 120s;
/// Every route answers well before this, unless it has thrown.
constexpr Duration OUR_TIME = 5s;

Pairs valuesOf(MHD_Connection* handle, MHD_ValueKind kind) {
    Pairs pairs;
    const auto add = [](void* to, MHD_ValueKind /*kind*/, const char* key, size_t key_size,
                        const char* value, size_t value_size) {
        static_cast<Pairs*>(to)->emplace_back(std::string_view(key, key_size),
                                              std::string_view(value, value_size));
        return MHD_YES;
    };
    MHD_get_connection_values_n(handle, kind, add, &pairs);
    // Such as ?ip=192.0.2.10& leaves.
    const Pairs::value_type nothing;
    pairs.erase(std::remove(pairs.begin(), pairs.end(), nothing), pairs.end());
    return pairs;
}

/// A target may be a whole URL (RFC 9112 section 3.2.2). What comes before its path is dropped
/// here, since it may hold a password.
std::string pathOf(std::string_view target) {
    const size_t scheme_end = startsWith(target, "/") ? std::string_view::npos : target.find("://");
    if (scheme_end != std::string_view::npos) {
        target.remove_prefix(std::min(target.find('/', scheme_end + 3), target.size()));
    }
    return startsWith(target, "/") ? std::string(target) : "";
}

bool announcesTooMuch(MHD_Connection* handle) {
    const char* const length =
        MHD_lookup_connection_value(handle, MHD_HEADER_KIND, "Content-Length");
    return length != nullptr && parseNumber(trim(length)).value_or(UINT32_MAX) > LARGEST_BODY;
}

} // namespace

void noteDropped(Service& service, const IpAddress& source, const std::string& cause) {
    service.metrics.count(Metrics::Counter::DroppedConnections, cause);
    log(Message::ConnectionDropped, field("from", source.text()) + field("cause", cause));
}

Connection::Connection(Service& service, EventLoop& loop, const Arrival& arrival)
    : service_(service), loop_(loop), socket_(arrival.socket.get()), source_(arrival.source),
      listener_(arrival.listener), certificate_(arrival.certificate) {}

void Connection::onStarted(MHD_Connection* handle) {
    handle_ = handle;
    if (certificate_) {
        // The library has one certificate for a daemon, for good. Ours vary by listener and reload.
        auto* const session = static_cast<gnutls_session_t>(
            MHD_get_connection_info(handle, MHD_CONNECTION_INFO_GNUTLS_SESSION)->tls_session);
        gnutls_credentials_set(session, GNUTLS_CRD_CERTIFICATE, certificate_->credentials());
        gnutls_handshake_set_max_packet_length(session, LARGEST_HANDSHAKE);
    }
}

void Connection::onClosed() {
    if (certificate_ && responses_ == 0 && !in_request_ && !closing_) {
        log(Message::TlsFailed,
            field("from", source_.text()) + field("listener", listener_.text()) +
                " left without a request; it must use https with TLS 1.2 or later, and trust the "
                "certificate");
    }
}

MHD_Result Connection::onRequest(const char* path, const char* method, std::string_view more_body,
                                 bool is_first_call) {
    if (is_first_call) {
        in_request_ = true;
        return announcesTooMuch(handle_) ? refuseBody() : MHD_YES;
    }
    if (!more_body.empty()) {
        // The library cannot respond in the middle of a body, so what is too much is read and
        // dropped.
        body_.reserve(LARGEST_BODY + 1); // Growing in steps would leave holes in the heap.
        body_ += more_body.substr(0, LARGEST_BODY + 1 - body_.size());
        return MHD_YES;
    }
    if (body_.size() > LARGEST_BODY) {
        return refuseBody();
    }
    if (!response_) {
        dispatch(path, method);
    }
    if (response_) {
        return send(*std::exchange(response_, std::nullopt));
    }
    since_ = Clock::now();
    suspended_ = true;
    MHD_suspend_connection(handle_);
    return MHD_YES;
}

void Connection::dispatch(const char* path, const char* method) {
    Request request{source_,
                    listener_,
                    certificate_ != nullptr,
                    user_,
                    method,
                    pathOf(path),
                    valuesOf(handle_, MHD_GET_ARGUMENT_KIND),
                    valuesOf(handle_, MHD_HEADER_KIND),
                    std::exchange(body_, {})};
    const auto respond = [weak = weak_from_this(), responses = responses_](Response response) {
        if (const std::shared_ptr<Connection> self = weak.lock();
            self && self->responses_ == responses) {
            self->take(std::move(response));
        }
    };
    try {
        route(std::make_shared<Exchange>(Exchange{std::move(request), service_, loop_, respond}));
    } catch (...) {
        logException();
        take({INTERNAL_ERROR});
    }
}

void Connection::take(Response response) {
    response_ = std::move(response);
    since_ = Clock::now();
    if (std::exchange(suspended_, false)) {
        MHD_resume_connection(handle_);
    }
}

MHD_Result Connection::send(const Response& response) {
    ++responses_;
    in_request_ = false;
    since_ = Clock::now();
    user_ = response.user;
    body_ = std::string();
    service_.metrics.count(Metrics::Counter::Responses, std::to_string(response.status));

    const std::unique_ptr<MHD_Response, decltype(&MHD_destroy_response)> made(
        MHD_create_response_from_buffer(
            response.body.size(), const_cast<char*>(response.body.data()), MHD_RESPMEM_MUST_COPY),
        MHD_destroy_response);
    if (!made) {
        return MHD_NO;
    }
    MHD_add_response_header(made.get(), "Cache-Control", "no-store, no-cache");
    if (!response.media_type.empty()) {
        MHD_add_response_header(made.get(), "Content-Type", response.media_type.c_str());
        MHD_add_response_header(made.get(), "X-Content-Type-Options", "nosniff");
    }
    for (const auto& [name, value] : response.headers) {
        MHD_add_response_header(made.get(), name.c_str(), value.c_str());
    }
    return MHD_queue_response(handle_, response.status, made.get());
}

MHD_Result Connection::refuseBody() {
    log(Message::Refused, field("from", source_.text()) +
                              field("answer", std::to_string(CONTENT_TOO_LARGE)) +
                              field("reason", "the body is larger than 16 KiB"));
    return send({CONTENT_TOO_LARGE});
}

void Connection::checkTime(TimePoint now) {
    if (suspended_) {
        if (now - since_ > OUR_TIME) {
            take({INTERNAL_ERROR});
        }
    } else if (!closing_ && now - since_ > (user_.empty() ? STRANGERS_TIME : USERS_TIME)) {
        drop("slow");
    }
}

void Connection::drop(const std::string& cause) {
    // The library has no call to close one connection, but it does so when it sees the socket end.
    closing_ = true;
    shutdown(socket_, SHUT_RDWR);
    if (in_request_ || responses_ == 0) {
        noteDropped(service_, source_, cause);
    }
}

} // namespace civic::server
