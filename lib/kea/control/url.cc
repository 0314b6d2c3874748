#include "kea/control/url.h"

#include "base/ip.h"
#include "base/text.h"

namespace civic {
namespace {

constexpr size_t NONE = std::string_view::npos;

/// Where the text after "SCHEME://" starts, or 0 if there is no scheme.
size_t afterScheme(std::string_view url) {
    const size_t colon = url.find("://");
    return colon != NONE && colon > 0 && allLetters(url.substr(0, colon)) ? colon + 3 : 0;
}

struct Authority {
    std::string_view host; ///< An IPv6 address keeps its brackets.
    std::optional<std::string_view> port;
};

Authority authorityOf(std::string_view url) {
    url.remove_prefix(afterScheme(url));
    url = url.substr(0, url.find('/'));
    const size_t colon = url.find(':', startsWith(url, "[") ? url.find(']') : 0);
    if (colon == NONE) {
        return {url, std::nullopt};
    }
    return {url.substr(0, colon), url.substr(colon + 1)};
}

std::optional<IpAddress> addressOf(std::string_view host) {
    const bool bracketed = startsWith(host, "[") && endsWith(host, "]");
    const std::optional<IpAddress> address =
        IpAddress::parse(bracketed ? host.substr(1, host.size() - 2) : host);
    return address && address->isV4() != bracketed ? address : std::nullopt;
}

bool isHostName(std::string_view host) {
    return !host.empty() && std::all_of(host.begin(), host.end(), [](char c) {
        return isLetter(c) || isDigit(c) || c == '.' || c == '-' || c == '_';
    });
}

} // namespace

bool isUrl(std::string_view socket) {
    return afterScheme(socket) > 0;
}

bool isHttps(std::string_view url) {
    return equalNoCase(url.substr(0, afterScheme(url)), "https://");
}

std::string urlFault(std::string_view url) {
    if (url.find('@') != NONE) {
        return "the URL holds a user or a password, which others could see; take them out, and "
               "give the user and a password file beside it";
    }
    if (!isOneOf(url.substr(0, afterScheme(url)), {"http://", "https://"})) {
        return "the URL does not start with http:// or https://; write it like "
               "https://192.0.2.1:8000/";
    }
    if (!std::all_of(url.begin(), url.end(),
                     [](char c) { return c > ' ' && c <= '~' && c != '?' && c != '#'; })) {
        return "the URL has a space, a ?, a # or a character beyond ASCII; write it like "
               "https://192.0.2.1:8000/";
    }
    const auto [host, port] = authorityOf(url);
    if (!addressOf(host) && !isHostName(host)) {
        return "the URL has no valid host; write it like https://192.0.2.1:8000/ or "
               "https://[2001:db8::1]:8000/";
    }
    if (const uint32_t number = port ? parseNumber(*port).value_or(0) : 1;
        number < 1 || number > 65535) {
        return "the URL's port is not a number from 1 to 65535; write it like "
               "https://192.0.2.1:8000/ or https://[2001:db8::1]:8000/";
    }
    return "";
}

std::string withoutCredentials(std::string_view url) {
    std::string shown(url.substr(0, afterScheme(url)));
    url.remove_prefix(shown.size());
    const size_t at = url.rfind('@');
    const size_t query = url.find_first_of("?#");
    if (at != NONE && query < at) {
        // Either may be inside a password, so no part is safe to show.
        return shown + "...";
    }
    const size_t start = at == NONE ? 0 : at;
    shown += at == NONE ? "" : "...";
    shown += url.substr(start, query - start);
    return query == NONE ? shown : shown + url[query] + "...";
}

bool isLoopbackUrl(std::string_view url) {
    if (!urlFault(url).empty()) {
        return false;
    }
    const std::string_view host = authorityOf(url).host;
    if (const std::optional<IpAddress> address = addressOf(host)) {
        return address->isV4() ? octetAt(address->octets(), 0) == 127 : address->text() == "::1";
    }
    return equalNoCase(host, "localhost");
}

} // namespace civic
