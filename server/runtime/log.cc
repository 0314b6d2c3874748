#include "server/runtime/log.h"

#include "base/text.h"
#include "base/utc.h"
#include "server/runtime/allowance.h"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <mutex>
#include <utility>

namespace civic::server {
namespace {

struct Kind {
    const char* severity;
    const char* id;
    bool limited;
};

/// In the order of Message. The ids are a public interface.
constexpr std::array<Kind, 17> KINDS{{
    {"INFO", "CIVIC_SERVER_STARTED", false},
    {"INFO", "CIVIC_SERVER_STOPPED", false},
    {"INFO", "CIVIC_SERVER_RELOADED", false},
    {"ERROR", "CIVIC_SERVER_RELOAD_FAILED", false},
    {"ERROR", "CIVIC_SERVER_CONFIG_ERROR", false},
    {"WARN", "CIVIC_SERVER_CONFIG_WARNING", false},
    {"INFO", "CIVIC_SERVER_LOOKUP", false},
    {"INFO", "CIVIC_SERVER_REFUSED", true},
    {"WARN", "CIVIC_SERVER_USER_REFUSED", true},
    {"WARN", "CIVIC_SERVER_LOGIN_FAILED", true},
    {"ERROR", "CIVIC_SERVER_KEA_FAILED", true},
    {"INFO", "CIVIC_SERVER_KEA_BACK", true},
    {"WARN", "CIVIC_SERVER_CONNECTION_DROPPED", true},
    {"INFO", "CIVIC_SERVER_TLS_FAILED", true},
    {"INFO", "CIVIC_SERVER_REQUEST", true},
    {"ERROR", "CIVIC_SERVER_LOG_LOST", false},
    {"ERROR", "CIVIC_SERVER_INTERNAL_ERROR", true},
}};
static_assert(KINDS.size() == static_cast<size_t>(Message::InternalError) + 1);

class Log {
public:
    void add(Message message, std::string_view text) {
        constexpr size_t MOST_KEPT = size_t{1} << 20U;
        const std::lock_guard<std::mutex> lock(mutex_);
        Limit& limit = limits_[static_cast<size_t>(message)];
        if (KINDS[static_cast<size_t>(message)].limited &&
            !limit.allowance.take(Clock::now(), 1s)) {
            ++limit.left_out;
            return;
        }
        if (unwritten_.size() > MOST_KEPT) {
            ++lost_;
        } else if (const size_t count = std::exchange(limit.left_out, 0); count > 0) {
            append(message, std::string(text) + field("left-out-before", std::to_string(count)));
        } else {
            append(message, text);
        }
        writeWhatFits();
    }

    void flush() {
        const std::lock_guard<std::mutex> lock(mutex_);
        writeWhatFits();
    }

private:
    struct Limit {
        Allowance allowance{20s};
        size_t left_out = 0;
    };

    void append(Message message, std::string_view text) {
        const Kind& kind = KINDS[static_cast<size_t>(message)];
        unwritten_ += utcText(std::time(nullptr)) + ' ' + kind.severity + ' ' + kind.id + ' ';
        unwritten_.append(trim(text)).append("\n");
    }

    void writeWhatFits() {
        pollfd output{STDERR_FILENO, POLLOUT, 0};
        // A pipe or socket that is ready takes PIPE_BUF octets without blocking.
        while (!unwritten_.empty() && poll(&output, 1, 0) > 0) {
            const ssize_t size = write(STDERR_FILENO, unwritten_.data(),
                                       std::min<size_t>(unwritten_.size(), PIPE_BUF));
            if (size <= 0) {
                return;
            }
            unwritten_.erase(0, static_cast<size_t>(size));
            if (unwritten_.empty() && lost_ > 0) {
                append(Message::LogLost, counted(std::exchange(lost_, 0), "line") +
                                             " could not be written; check what reads this log");
            }
        }
    }

    std::mutex mutex_;
    std::array<Limit, KINDS.size()> limits_;
    std::string unwritten_;
    size_t lost_ = 0;
};

Log& theLog() {
    static Log instance;
    return instance;
}

} // namespace

void log(Message message, std::string_view text) {
    theLog().add(message, text);
}

std::string field(std::string_view name, std::string_view value) {
    std::string text = " " + std::string(name) + "=\"";
    for (size_t start = 0; start < value.size();) {
        const size_t end = std::min(value.find_first_of("\"\\", start), value.size());
        text += printable(value.substr(start, end - start));
        if (end < value.size()) {
            text += {'\\', value[end]};
        }
        start = end + 1;
    }
    return text + '"';
}

void flushLog() {
    theLog().flush();
}

void logException() noexcept {
    try {
        try {
            throw;
        } catch (const std::exception& error) {
            log(Message::InternalError, printable(error.what()));
        }
    } catch (...) { // NOLINT(bugprone-empty-catch): the log is broken too, and calls must go on.
    }
}

} // namespace civic::server
