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
    static IpAddress fromV4(uint32_t address) {
        IpAddress result;
        result.octets_ = {static_cast<char>(address >> 24U), static_cast<char>(address >> 16U),
                          static_cast<char>(address >> 8U), static_cast<char>(address)};
        return result;
    }
    static std::optional<IpAddress> parse(std::string_view text);

    bool isV4() const { return size_ == 4; }
    unsigned bits() const { return size_ * 8U; }
    std::string_view octets() const { return {octets_.data(), size_}; }
    std::string text() const;

    /// The lowest and the highest address that share the first `length` bits with this one.
    IpAddress first(unsigned length) const;
    IpAddress last(unsigned length) const;

    /// Whether the two are of one family and agree in their first `length` bits.
    bool shares(unsigned length, const IpAddress& other) const {
        unsigned i = 0;
        while (i < length / 8 && octets_[i] == other.octets_[i]) {
            ++i;
        }
        return i == length / 8 && size_ == other.size_ &&
               (length % 8 == 0 ||
                static_cast<uint8_t>(octets_[i] ^ other.octets_[i]) >> (8 - length % 8) == 0);
    }

    friend bool operator==(const IpAddress& a, const IpAddress& b) {
        return a.octets() == b.octets();
    }
    friend bool operator!=(const IpAddress& a, const IpAddress& b) { return !(a == b); }
    friend bool operator<(const IpAddress& a, const IpAddress& b) {
        return a.size_ != b.size_ ? a.size_ < b.size_ : a.octets() < b.octets();
    }

private:
    IpAddress() = default;

    std::array<char, 16> octets_{};
    uint8_t size_ = 4;
};

struct Prefix {
    IpAddress address;
    unsigned length;

    /// "192.0.2.0/24", "192.0.2.0/255.255.255.0" or "2001:db8::/32". Host bits are kept.
    static std::optional<Prefix> parse(std::string_view text);

    IpAddress first() const { return address.first(length); }
    IpAddress last() const { return address.last(length); }
    bool holds(const IpAddress& other) const { return address.shares(length, other); }
    std::string text() const { return address.text() + "/" + std::to_string(length); }
};

/// The address after `address`. The highest address has no successor, and is returned unchanged.
IpAddress successor(const IpAddress& address);

} // namespace civic
