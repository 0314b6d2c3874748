#include "server/routes/request_log.h"

#include "base/text.h"
#include "server/access/credentials.h"

#include <utility>

namespace civic::server {
namespace {

constexpr const char* HIDDEN = "(hidden)";

bool suggestsSecret(std::string_view text) {
    const std::string small = toLower(text);
    const std::array words{"auth", "cookie", "credential", "key", "pass", "pwd", "secret", "token"};
    return std::any_of(words.begin(), words.end(),
                       [&](const char* word) { return small.find(word) != std::string::npos; });
}

/// Goes from each < to the next, and does not parse, since a broken body is the likeliest to be
/// logged. <a name="password">1234</a> becomes <a (hidden)></a>.
std::string bodyWithoutSecrets(std::string_view body) {
    std::string result;
    bool hiding = false; // Until the next end tag, so that CDATA and inner elements go too.
    for (size_t start = 0; start < body.size();) {
        const std::string_view piece = body.substr(start, body.find('<', start + 1) - start);
        start += piece.size();
        if (startsWith(piece, "</")) {
            hiding = false;
            result += piece;
        } else if (!hiding && suggestsSecret(piece)) {
            hiding = true;
            const size_t name = piece[0] == '<' ? piece.find_first_of(" \t\r\n>/[") : 0;
            result.append(piece.substr(0, name)).append(" ").append(HIDDEN).append(">");
        } else if (!hiding) {
            result += piece;
        }
    }
    return result;
}

} // namespace

std::string withoutSecrets(const Request& request) {
    std::string text = request.method + " " + request.path;
    const char* separator = "?";
    for (const auto& [name, value] : request.parameters) {
        text +=
            std::exchange(separator, "&") + name + "=" + (suggestsSecret(name) ? HIDDEN : value);
    }
    for (const auto& [name, value] : request.headers) {
        text += "\n" + name + ": " + (suggestsSecret(name) ? HIDDEN : value);
    }
    text += "\n\n" + bodyWithoutSecrets(request.body);
    const std::string password = credentialsIn(request.header("Authorization").value_or(""))
                                     .value_or(Credentials())
                                     .password;
    for (size_t at = 0; !password.empty() && (at = text.find(password, at)) != std::string::npos;) {
        std::fill_n(&text[at], password.size(), '*');
        at += password.size();
    }
    return text;
}

} // namespace civic::server
