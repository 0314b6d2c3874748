#include "base/ip.h"

#include "base/text.h"

#include <arpa/inet.h>

#include <algorithm>

namespace civic {
namespace {

std::optional<uint32_t> netmaskLength(std::string_view text) {
    const std::optional<IpAddress> mask = IpAddress::parse(text);
    for (uint32_t length = 0; mask && length <= 32; ++length) {
        if (IpAddress::fromV4(UINT32_MAX).first(length) == *mask) {
            return length;
        }
    }
    return std::nullopt;
}

} // namespace

IpAddress::IpAddress(std::string_view octets) : size_(octets.size() == 4 ? 4 : 16) {
    octets.copy(octets_.data(), size_);
}

std::optional<IpAddress> IpAddress::parse(std::string_view text) {
    const bool v6 = text.find(':') != std::string_view::npos;
    std::array<char, 16> octets{};
    if (text.find('\0') != std::string_view::npos ||
        inet_pton(v6 ? AF_INET6 : AF_INET, std::string(text).c_str(), octets.data()) != 1) {
        return std::nullopt;
    }
    return IpAddress({octets.data(), v6 ? 16U : 4U});
}

std::string IpAddress::text() const {
    std::array<char, INET6_ADDRSTRLEN> text{};
    inet_ntop(isV4() ? AF_INET : AF_INET6, octets_.data(), text.data(), text.size());
    return text.data();
}

IpAddress IpAddress::first(unsigned length) const {
    IpAddress result = *this;
    if (length < bits()) {
        char* const partial = &result.octets_[length / 8];
        *partial = static_cast<char>(static_cast<uint8_t>(*partial) & (0xff00U >> (length % 8)));
        std::fill(partial + 1, result.octets_.data() + size_, '\0');
    }
    return result;
}

IpAddress IpAddress::last(unsigned length) const {
    IpAddress result = *this;
    if (length < bits()) {
        char* const partial = &result.octets_[length / 8];
        *partial = static_cast<char>(static_cast<uint8_t>(*partial) | (0xffU >> (length % 8)));
        std::fill(partial + 1, result.octets_.data() + size_, '\xff');
    }
    return result;
}

std::optional<Prefix> Prefix::parse(std::string_view text) {
    const size_t slash = text.find('/');
    if (slash == std::string_view::npos) {
        return std::nullopt;
    }
    const std::optional<IpAddress> address = IpAddress::parse(trim(text.substr(0, slash)));
    if (!address) {
        return std::nullopt;
    }
    const std::string_view tail = trim(text.substr(slash + 1));
    std::optional<uint32_t> length = parseNumber(tail);
    if (!length && address->isV4()) {
        length = netmaskLength(tail);
    }
    if (!length || *length > address->bits()) {
        return std::nullopt;
    }
    return Prefix{*address, *length};
}

IpAddress successor(const IpAddress& address) {
    std::string octets(address.octets());
    for (size_t i = octets.size(); i-- > 0;) {
        octets[i] = static_cast<char>(octetAt(octets, i) + 1);
        if (octets[i] != 0) {
            return IpAddress(octets);
        }
    }
    return address;
}

} // namespace civic
