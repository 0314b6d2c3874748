// A stand-in for Kea, on a Unix socket in a temporary folder.
#pragma once

#include "kea/control/client.h"
#include "support.h"

#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <mutex>
#include <thread>
#include <vector>

namespace civic::test {

/// Gives the answers in turn, one to each connection. After the last it is silent.
class ScriptedKea {
public:
    enum class Then : uint8_t { StayConnected, HangUp };

    explicit ScriptedKea(std::vector<std::string> answers, Then then = Then::StayConnected)
        : answers_(std::move(answers)), then_(then) {
        sockaddr_un address{};
        address.sun_family = AF_UNIX;
        if (path().size() >= sizeof address.sun_path) {
            throw std::runtime_error(path() + " is too long for a socket");
        }
        path().copy(address.sun_path, path().size());
        if (bind(listener_, reinterpret_cast<sockaddr*>(&address), sizeof address) != 0 ||
            listen(listener_, 4) != 0) {
            throw std::runtime_error("cannot listen on " + path());
        }
        thread_ = std::thread([this] { serve(); });
    }
    ScriptedKea(const ScriptedKea&) = delete;
    ScriptedKea& operator=(const ScriptedKea&) = delete;
    ~ScriptedKea() {
        stopping_ = true;
        thread_.join();
        close(listener_);
    }

    std::string path() const { return folder_.path() + "/socket"; }
    ControlClient client(double timeout = 60) const { return {path(), timeout}; }

    std::vector<std::string> requests() const {
        const std::lock_guard<std::mutex> lock(mutex_);
        return requests_;
    }

private:
    /// Returns false if the test ends first.
    bool awaitInput(int descriptor) const {
        pollfd readable{descriptor, POLLIN, 0};
        while (!stopping_) {
            if (poll(&readable, 1, 10) > 0) {
                return true;
            }
        }
        return false;
    }

    void serve() {
        for (const std::string& answer : answers_) {
            const int connection = awaitInput(listener_) ? accept(listener_, nullptr, nullptr) : -1;
            if (connection < 0) {
                return;
            }
            if (awaitInput(connection)) {
                noteRequest(connection);
                send(connection, answer.data(), answer.size(), MSG_NOSIGNAL);
            }
            if (then_ == Then::StayConnected) {
                awaitInput(connection); // That is, until the client hangs up.
            }
            close(connection);
        }
    }

    /// The tests' requests are short enough to arrive in one piece.
    void noteRequest(int connection) {
        std::array<char, 4096> buffer{};
        const ssize_t size = recv(connection, buffer.data(), buffer.size(), 0);
        const std::lock_guard<std::mutex> lock(mutex_);
        requests_.emplace_back(buffer.data(), size > 0 ? static_cast<size_t>(size) : 0);
    }

    TemporaryFolder folder_{Files()};
    std::vector<std::string> answers_;
    Then then_;
    int listener_ = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    std::atomic<bool> stopping_{false};
    mutable std::mutex mutex_;
    std::vector<std::string> requests_;
    std::thread thread_;
};

} // namespace civic::test
