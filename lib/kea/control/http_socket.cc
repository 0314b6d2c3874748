#include "kea/control/http_socket.h"

#include "kea/control/answer_buffer.h"
#include "kea/control/http_failure.h"
#include "kea/control/libcurl.h"
#include "kea/control/url.h"

#include <unistd.h>

#include <array>
#include <cerrno>
#include <cmath>
#include <filesystem>
#include <memory>

namespace civic {
namespace {

/// A handle keeps its connections, and uses one again only for the same host and TLS settings. Only
/// one thread may use it at a time.
CURL* handleOfThisThread() {
    thread_local std::unique_ptr<CURL, void (*)(CURL*)> handle(nullptr, libcurl().easy_cleanup);
    if (!handle) {
        handle.reset(libcurl().easy_init());
    }
    if (!handle) {
        throw std::bad_alloc();
    }
    return handle.get();
}

size_t collect(char* octets, size_t /*one*/, size_t size, void* answer) noexcept {
    try {
        return static_cast<AnswerBuffer*>(answer)->add({octets, size}) ? size : 0;
    } catch (const std::bad_alloc&) {
        return 0;
    }
}

/// One command and its answer.
class Transfer {
public:
    explicit Transfer(const std::string& name) : name_(name) {}
    Transfer(const Transfer&) = delete;
    Transfer& operator=(const Transfer&) = delete;
    /// The handle forgets the password and our pointers, and keeps its connections.
    ~Transfer() {
        curl_.easy_reset(handle_);
        curl_.slist_free_all(headers_);
    }

    void aim(const std::string& url, double timeout) const {
        constexpr double MOST_MILLISECONDS = 2e9;
        constexpr long MOST_CONNECTIONS = 16;
        set(CURLOPT_URL, url.c_str());
        set(CURLOPT_PROXY, "");
        set(CURLOPT_HTTP_VERSION, long{CURL_HTTP_VERSION_1_1});
        set(CURLOPT_MAXCONNECTS, MOST_CONNECTIONS);
        set(CURLOPT_NOSIGNAL, 1L);
        // To libcurl, 0 means no limit.
        set(CURLOPT_TIMEOUT_MS,
            static_cast<long>(std::clamp(std::ceil(timeout * 1000), 1.0, MOST_MILLISECONDS)));
#if LIBCURL_VERSION_NUM >= 0x075700
        // Otherwise a timeout waits for a lookup of the name to end. The library may be older than
        // its header, so this is allowed to fail.
        curl_.easy_setopt(handle_, CURLOPT_QUICK_EXIT, 1L);
#endif
    }

    void logIn(const HttpAccess& access) const {
        set(CURLOPT_HTTPAUTH, CURLAUTH_BASIC);
        set(CURLOPT_USERNAME, access.user.c_str());
        set(CURLOPT_PASSWORD, access.password.c_str());
    }

    void useTls(const HttpAccess& access) const {
        set(CURLOPT_SSL_VERIFYPEER, 1L);
        set(CURLOPT_SSL_VERIFYHOST, 2L);
        // A new connection is verified afresh, with what the files hold by then.
        set(CURLOPT_SSL_SESSIONID_CACHE, 0L);
#if LIBCURL_VERSION_NUM >= 0x075700
        curl_.easy_setopt(handle_, CURLOPT_CA_CACHE_TIMEOUT, 0L);
#endif
        if (!access.trust_anchor.empty()) {
            std::error_code ignored;
            const bool many = std::filesystem::is_directory(access.trust_anchor, ignored);
            setFile(many ? CURLOPT_CAPATH : CURLOPT_CAINFO, access.trust_anchor, "trust anchor");
            // The other of the two names the system's authorities.
            curl_.easy_setopt(handle_, many ? CURLOPT_CAINFO : CURLOPT_CAPATH,
                              static_cast<const char*>(nullptr));
        }
        if (!access.cert_file.empty()) {
            setFile(CURLOPT_SSLCERT, access.cert_file, "certificate");
            // Otherwise OpenSSL would ask the terminal for the passphrase of a key that has one.
            set(CURLOPT_KEYPASSWD, "");
        }
        if (!access.key_file.empty()) {
            setFile(CURLOPT_SSLKEY, access.key_file, "key");
        }
    }

    HttpOutcome post(const std::string& request, AnswerBuffer& answer) {
        // Kea never sends the "100 Continue" for which libcurl would wait before a long request.
        for (const char* const header : {"Content-Type: application/json", "Expect:"}) {
            curl_slist* const longer = curl_.slist_append(headers_, header);
            if (longer == nullptr) {
                throw std::bad_alloc();
            }
            headers_ = longer;
        }
        set(CURLOPT_HTTPHEADER, headers_);
        set(CURLOPT_POSTFIELDS, request.c_str());
        set(CURLOPT_WRITEFUNCTION, static_cast<curl_write_callback>(collect));
        set(CURLOPT_WRITEDATA, &answer);
        set(CURLOPT_ERRORBUFFER, detail_.data());
        HttpOutcome outcome{curl_.easy_perform(handle_)};
        outcome.detail = detail_[0] != '\0' ? detail_.data() : curl_.easy_strerror(outcome.code);
        curl_.easy_getinfo(handle_, CURLINFO_OS_ERRNO, &outcome.system_error);
        curl_.easy_getinfo(handle_, CURLINFO_RESPONSE_CODE, &outcome.status);
        return outcome;
    }

private:
    template <typename Value> void set(CURLoption option, Value value) const {
        if (const CURLcode code = curl_.easy_setopt(handle_, option, value); code != CURLE_OK) {
            throw ControlError(name_, "libcurl refused its option " + std::to_string(option) +
                                          ": " + curl_.easy_strerror(code) +
                                          "; install one that was built with TLS");
        }
    }

    /// libcurl does not tell a missing file from a bad one.
    void setFile(CURLoption option, const std::string& path, const std::string& what) const {
        if (access(path.c_str(), R_OK) != 0) {
            const int error = errno;
            throw ControlError(
                name_, "the " + what + " " + printable(path) +
                           " cannot be read: " + std::generic_category().message(error) +
                           (error == EACCES ? "; let this user read it" : "; check the path"));
        }
        set(option, path.c_str());
    }

    const std::string& name_;
    const Libcurl& curl_ = libcurl();
    CURL* handle_ = handleOfThisThread();
    curl_slist* headers_ = nullptr;
    std::array<char, CURL_ERROR_SIZE> detail_{};
};

} // namespace

std::string httpFault() {
    return libcurl().fault;
}

std::string askHttpSocket(const std::string& name, const std::string& url, const HttpAccess& access,
                          double timeout, const std::string& request) {
    // This also keeps libcurl from its other protocols.
    if (const std::string fault = urlFault(url); !fault.empty()) {
        throw ControlError(name, fault);
    }
    if (const std::string fault = httpFault(); !fault.empty()) {
        throw ControlError(name, fault);
    }
    AnswerBuffer answer;
    Transfer transfer(name);
    transfer.aim(url, timeout);
    if (!access.user.empty()) {
        transfer.logIn(access);
    }
    if (isHttps(url)) {
        transfer.useTls(access);
    }
    const HttpOutcome outcome = transfer.post(request, answer);
    if (outcome.code == CURLE_OPERATION_TIMEDOUT) {
        throw ControlError::afterTimeout(name, timeout);
    }
    if (outcome.code != CURLE_OK || outcome.status != 200) {
        throw httpFailure(name, url, access, outcome);
    }
    return answer.take();
}

} // namespace civic
