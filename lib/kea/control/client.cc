#include "kea/control/client.h"

#include "base/text.h"

#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <cstring>
#include <sstream>

namespace civic {
namespace {

using Clock = std::chrono::steady_clock;

constexpr const char* NOT_KEA = "the answer is not Kea's; give the control socket of kea-dhcp4 or "
                                "kea-dhcp6";

/// Finds the end of an answer, because not every Kea closes the connection after it.
class Nesting {
public:
    /// Returns whether the outermost object has ended.
    bool feed(std::string_view octets) {
        for (const char c : octets) {
            if (in_string_) {
                in_string_ = escaped_ || c != '"';
                escaped_ = !escaped_ && c == '\\';
            } else if (c == '"') {
                in_string_ = true;
            } else if (c == '{' || c == '[') {
                deepest_ = std::max(deepest_, ++depth_);
            } else if ((c == '}' || c == ']') && --depth_ <= 0) {
                return true;
            }
        }
        return false;
    }

    int deepest() const { return deepest_; }

private:
    int depth_ = 0;
    int deepest_ = 0;
    bool in_string_ = false;
    bool escaped_ = false;
};

/// One command and its answer.
class Connection {
public:
    explicit Connection(const ControlClient& kea)
        : kea_(kea), descriptor_(::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0)),
          deadline_(Clock::now() + std::chrono::duration_cast<Clock::duration>(
                                       std::chrono::duration<double>(kea.timeout))) {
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
        if (kea_.socket.empty() || kea_.socket.size() >= sizeof address.sun_path) {
            kea_.fail("a socket's path has 1 to " + std::to_string(sizeof address.sun_path - 1) +
                      " octets; check it");
        }
        kea_.socket.copy(address.sun_path, kea_.socket.size());
        inTime([&] {
            return connect(descriptor_, reinterpret_cast<sockaddr*>(&address), sizeof address);
        });
        while (!request.empty()) {
            request.remove_prefix(inTime(
                [&] { return ::send(descriptor_, request.data(), request.size(), MSG_NOSIGNAL); }));
        }
    }

    std::string receive() const {
        constexpr size_t LONGEST = size_t{64} << 20U;
        constexpr int DEEPEST = 64;
        std::string answer;
        Nesting nesting;
        std::array<char, 65536> buffer;
        for (bool whole = false; !whole;) {
            const size_t size =
                inTime([&] { return recv(descriptor_, buffer.data(), buffer.size(), 0); });
            if (size == 0 && (answer.empty() || answer[0] == '{')) {
                fail(ECONNRESET);
            }
            answer.append(buffer.data(), size);
            whole = nesting.feed({buffer.data(), size});
            if (size == 0 || answer.size() > LONGEST || nesting.deepest() > DEEPEST) {
                kea_.fail(NOT_KEA);
            }
        }
        return answer;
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
        std::ostringstream seconds;
        seconds << kea_.timeout;
        switch (error) {
        case ENOENT:
        case ENOTDIR:
            kea_.fail("there is no such socket; start Kea, or name the right one with --socket; "
                      "--kea-config FILE finds it, or says how to add one");
        case EACCES:
        case EPERM:
            kea_.fail("permission denied; run this with sudo, or as Kea's user");
        case ECONNREFUSED:
        case ENOTSOCK:
            kea_.fail("nothing listens there; start Kea, or name its control socket with "
                      "--socket");
        case EAGAIN:
            kea_.fail("timed out with no answer in " + seconds.str() +
                      " s; if Kea is only busy, raise --timeout");
        case ECONNRESET:
        case EPIPE:
            kea_.fail("Kea closed the connection before its answer ended; see its log, and try "
                      "again");
        default:
            kea_.fail(std::strerror(error));
        }
    }

    const ControlClient& kea_;
    int descriptor_;
    Clock::time_point deadline_;
};

/// Kea writes each octet above 0x7e as a \u00XX of its own.
void restoreOctets(Json& value) { // NOLINT(misc-no-recursion): receive() bounds the depth.
    if (value.is_structured()) {
        for (Json& member : value) {
            restoreOctets(member);
        }
    } else if (value.is_string()) {
        auto& text = value.get_ref<std::string&>();
        size_t size = 0;
        for (size_t offset = 0; offset < text.size(); ++size) {
            text[size] = octetAt(text, offset) < 0x80
                             ? text[offset++]
                             : static_cast<char>(nextCharacter(text, offset));
        }
        text.resize(size);
    }
}

} // namespace

ControlAnswer ControlClient::ask(const std::string& command, const Json& arguments) const {
    Json request{{"command", command}};
    if (!arguments.is_null()) {
        request["arguments"] = arguments;
    }
    const Connection connection(*this);
    connection.send(jsonText(request, -1));
    const std::string text = connection.receive();
    Json reply = Json::parse(text, nullptr, false);
    if (!reply.is_object() || !reply["result"].is_number_integer()) {
        fail(NOT_KEA);
    }
    if (text.find("\\u00") != std::string::npos) {
        restoreOctets(reply);
    }
    ControlAnswer answer{reply["result"].get<int>(),
                         reply["text"].is_string() ? reply["text"].get<std::string>() : ""};
    if (reply["arguments"].is_object()) {
        answer.arguments = std::move(reply["arguments"]);
    }
    if (answer.result == ControlAnswer::UNSUPPORTED) {
        fail("this Kea does not have " + command +
             ", so the hook is not loaded or is older than this command; add libdhcp_civic.so to "
             "\"hooks-libraries\" in its configuration, and restart it");
    }
    return answer;
}

Json ControlClient::require(const std::string& command, const Json& arguments) const {
    ControlAnswer answer = ask(command, arguments);
    if (answer.result != ControlAnswer::SUCCESS) {
        fail(command + " failed: " + printable(answer.text));
    }
    return std::move(answer.arguments);
}

void ControlClient::fail(const std::string& cause) const {
    throw ControlError(printable(socket) + ": " + cause);
}

} // namespace civic
