// A stand-in for Kea's HTTP listener, on loopback.
#pragma once

#include <arpa/inet.h>
#include <sys/socket.h>
#include <unistd.h>

#include <atomic>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

namespace civic::test {

/// Answers each command with the request as its arguments. It hangs up without warning after every
/// tenth answer on a connection, as Kea does on one that has been idle. Clients must end first.
class EchoingKea {
public:
    EchoingKea() {
        sockaddr_in address{};
        address.sin_family = AF_INET;
        address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
        socklen_t size = sizeof address;
        auto* const general = reinterpret_cast<sockaddr*>(&address);
        if (bind(listener_, general, size) != 0 || listen(listener_, 16) != 0 ||
            getsockname(listener_, general, &size) != 0) {
            throw std::runtime_error("cannot listen on loopback");
        }
        url_ = "http://127.0.0.1:" + std::to_string(ntohs(address.sin_port)) + "/";
        thread_ = std::thread([this] { serve(); });
    }
    EchoingKea(const EchoingKea&) = delete;
    EchoingKea& operator=(const EchoingKea&) = delete;
    ~EchoingKea() {
        shutdown(listener_, SHUT_RDWR);
        thread_.join();
        close(listener_);
    }

    const std::string& url() const { return url_; }
    int connections() const { return connections_; }

private:
    void serve() {
        std::vector<std::thread> threads;
        for (int connection = 0; (connection = accept(listener_, nullptr, nullptr)) >= 0;) {
            ++connections_;
            threads.emplace_back(answer, connection);
        }
        for (std::thread& thread : threads) {
            thread.join();
        }
    }

    /// The tests' requests have no object inside them, so one ends at its first closing brace.
    static void answer(int connection) {
        std::string request;
        char octet = 0;
        for (int answers = 0; answers < 10 && recv(connection, &octet, 1, 0) == 1;) {
            request += octet;
            if (octet == '}') {
                const std::string body =
                    R"([{"result": 0, "arguments": )" + request.substr(request.find('{')) + "}]";
                const std::string reply =
                    "HTTP/1.1 200 OK\r\nContent-Length: " + std::to_string(body.size()) +
                    "\r\n\r\n" + body;
                send(connection, reply.data(), reply.size(), MSG_NOSIGNAL);
                request.clear();
                ++answers;
            }
        }
        close(connection);
    }

    int listener_ = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    std::string url_;
    std::atomic<int> connections_{0};
    std::thread thread_;
};

} // namespace civic::test
