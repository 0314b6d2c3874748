#include "kea/control/unix_socket.h"

#include "kea/control/answer_buffer.h"
#include "kea/control/control_error.h"

#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <system_error>

namespace civic {
namespace {

using Clock = std::chrono::steady_clock;

/// One command and its answer.
class Connection {
public:
    Connection(const std::string& path, double timeout)
        : path_(path), timeout_(timeout),
          descriptor_(::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0)),
          deadline_(Clock::now() + std::chrono::duration_cast<Clock::duration>(
                                       std::chrono::duration<double>(timeout))) {
        if (descriptor_ < 0) {
            fail(errno);
        }
    }
    Connection(const Connection&) = delete;
    Connection& operator=(const Connection&) = delete;
    ~Connection() { close(descriptor_); }

    void send(std::string_view request) const {
        sockaddr_un address{};
        address.sun_family = AF_UNIX;
        if (path_.empty() || path_.size() >= sizeof address.sun_path) {
            throw ControlError(path_, "a socket's path has 1 to " +
                                          std::to_string(sizeof address.sun_path - 1) +
                                          " octets; check it");
        }
        path_.copy(address.sun_path, path_.size());
        inTime([&] {
            return connect(descriptor_, reinterpret_cast<sockaddr*>(&address), sizeof address);
        });
        while (!request.empty()) {
            request.remove_prefix(inTime(
                [&] { return ::send(descriptor_, request.data(), request.size(), MSG_NOSIGNAL); }));
        }
    }

    std::string receive() const {
        AnswerBuffer answer;
        std::array<char, 65536> buffer;
        while (!answer.isWhole()) {
            const size_t size =
                inTime([&] { return recv(descriptor_, buffer.data(), buffer.size(), 0); });
            if (size == 0 && (answer.text().empty() || answer.text()[0] == '{')) {
                fail(ECONNRESET);
            }
            if (size == 0 || !answer.add({buffer.data(), size})) {
                throw ControlError(path_, ANSWER_IS_NOT_KEAS);
            }
        }
        return answer.take();
    }

private:
    /// Makes a system call that may block, with the time that is left.
    template <typename Call> size_t inTime(Call call) const {
        for (;;) {
            const auto left =
                std::chrono::duration_cast<std::chrono::microseconds>(deadline_ - Clock::now());
            if (left.count() <= 0) {
                fail(EAGAIN);
            }
            const timeval limit{static_cast<time_t>(left.count() / 1000000),
                                static_cast<suseconds_t>(left.count() % 1000000)};
            for (const int option : {SO_SNDTIMEO, SO_RCVTIMEO}) {
                setsockopt(descriptor_, SOL_SOCKET, option, &limit, sizeof limit);
            }
            if (const ssize_t result = call(); result >= 0) {
                return static_cast<size_t>(result);
            }
            if (errno != EINTR) {
                fail(errno);
            }
        }
    }

    [[noreturn]] void fail(int error) const {
        switch (error) {
        case ENOENT:
        case ENOTDIR:
            throw ControlError(path_, "there is no such socket",
                               "start Kea, or name the right one with --socket; --kea-config FILE "
                               "finds it, or says how to add one");
        case EACCES:
        case EPERM:
            throw ControlError(path_, "permission denied", "run this with sudo, or as Kea's user");
        case ECONNREFUSED:
        case ENOTSOCK:
            throw ControlError(path_, "nothing listens there",
                               "start Kea, or name its control socket with --socket");
        case EAGAIN:
            throw ControlError::afterTimeout(path_, timeout_);
        case ECONNRESET:
        case EPIPE:
            throw ControlError(path_, ANSWER_IS_CUT_SHORT);
        default:
            throw ControlError(path_, std::generic_category().message(error));
        }
    }

    const std::string& path_;
    double timeout_;
    int descriptor_;
    Clock::time_point deadline_;
};

} // namespace

std::string askUnixSocket(const std::string& path, double timeout, std::string_view request) {
    const Connection connection(path, timeout);
    connection.send(request);
    return connection.receive();
}

} // namespace civic
