// IPv4 and IPv6 addresses and prefixes as plain values, so that one code path serves both.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace civic {

class IpAddress {
public:
    /// From 4 or 16 octets in network order.
    explicit IpAddress(std::string_view octets);
    static IpAddress fromV4(uint32_t address);
    static std::optional<IpAddress> parse(std::string_view text);

    bool isV4() const { return size_ == 4; }
    unsigned bits() const { return size_ * 8U; }
    std::string_view octets() const { return {octets_.data(), size_}; }
    std::string text() const;

    /// The lowest and the highest address that share the first `length` bits with this one.
    IpAddress first(unsigned length) const;
    IpAddress last(unsigned length) const;

    friend bool operator==(const IpAddress& a, const IpAddress& b) {
        return a.octets() == b.octets();
    }
    friend bool operator!=(const IpAddress& a, const IpAddress& b) { return !(a == b); }
    friend bool operator<(const IpAddress& a, const IpAddress& b) {
        return a.size_ != b.size_ ? a.size_ < b.size_ : a.octets() < b.octets();
    }

private:
    std::array<char, 16> octets_{};
    uint8_t size_;
};

struct Prefix {
    IpAddress address;
    unsigned length;

    /// "192.0.2.0/24", "192.0.2.0/255.255.255.0" or "2001:db8::/32". Host bits are kept.
    static std::optional<Prefix> parse(std::string_view text);

    IpAddress first() const { return address.first(length); }
    IpAddress last() const { return address.last(length); }
    bool holds(const IpAddress& other) const { return other.first(length) == first(); }
    std::string text() const { return address.text() + "/" + std::to_string(length); }
};

} // namespace civic
