#include "match/lease_record.h"

#include "base/hex.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <tuple>

namespace civic {
namespace {

constexpr std::string_view VERSION = "1";

auto wallClock(std::time_t time) {
    std::tm local{};
    localtime_r(&time, &local);
    return std::make_tuple(local.tm_yday, local.tm_hour, local.tm_min, local.tm_sec);
}

std::optional<std::time_t> parseTime(std::string_view text) {
    std::time_t time = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, time);
    return error == std::errc() && stop == end && time >= 0 ? std::optional(time) : std::nullopt;
}

} // namespace

std::optional<LeaseRecord> LeaseRecord::parse(std::string_view text) {
    std::array<std::string_view, 5> fields;
    for (std::string_view& field : fields) {
        const size_t slash = text.find('/');
        if ((slash == std::string_view::npos) != (&field == &fields.back())) {
            return std::nullopt;
        }
        field = text.substr(0, slash);
        text.remove_prefix(slash + 1);
    }
    const std::optional<std::time_t> transaction = parseTime(fields[1]);
    auto circuit_id = parseHex(fields[2]), remote_id = parseHex(fields[3]),
         relay = parseHex(fields[4]);
    if (fields[0] != VERSION || !transaction || !circuit_id || !remote_id || !relay ||
        (!relay->empty() && relay->size() != 4 && relay->size() != 16)) {
        return std::nullopt;
    }
    return LeaseRecord{*transaction,
                       {std::move(*circuit_id), std::move(*remote_id), std::move(*relay)}};
}

bool LeaseRecord::isCurrent(std::time_t cltt, uint32_t valid_lifetime) const {
    if (cltt == transaction) {
        return true;
    }
    // Kea gives a database the lease's expiry in local time, and works cltt out again from that
    // expiry. When the clocks go back, two moments share one local time, so cltt may come back
    // shifted. For an infinite lease, Kea stores cltt itself in place of the expiry.
    constexpr std::time_t LONGEST_CHANGE = 7200;
    const std::time_t lifetime = valid_lifetime == UINT32_MAX ? 0 : valid_lifetime;
    return transaction >= cltt - LONGEST_CHANGE && transaction <= cltt + LONGEST_CHANGE &&
           wallClock(cltt + lifetime) == wallClock(transaction + lifetime);
}

std::string recordText(std::time_t transaction, const RelayIds& ids) {
    // This runs for every lease, so the text is written straight into one buffer.
    constexpr size_t AROUND_THE_IDS = 32;
    constexpr std::string_view DIGITS = "0123456789abcdef";
    std::string text(AROUND_THE_IDS +
                         2 * (ids.circuit_id.size() + ids.remote_id.size() + ids.relay.size()),
                     '/');
    char* end = std::copy(VERSION.begin(), VERSION.end(), text.data()) + 1;
    end = std::to_chars(end, text.data() + AROUND_THE_IDS, transaction).ptr;
    const std::array<std::string_view, 3> fields{ids.circuit_id, ids.remote_id, ids.relay};
    for (const std::string_view id : fields) {
        ++end;
        for (const char octet : id) {
            *end++ = DIGITS[static_cast<uint8_t>(octet) / 16];
            *end++ = DIGITS[static_cast<uint8_t>(octet) % 16];
        }
    }
    text.resize(static_cast<size_t>(end - text.data()));
    return text;
}

std::string timeBeside(std::time_t transaction, std::time_t time) {
    std::string text = std::to_string(transaction);
    if (time != transaction) {
        text += "/" + std::to_string(time);
    }
    return text;
}

std::optional<std::time_t> parseTimeBeside(std::string_view text, std::time_t transaction) {
    constexpr std::time_t YEAR_10000 = 253402300800; // A later time could not be printed.
    const size_t slash = text.find('/');
    if (parseTime(text.substr(0, slash)) != transaction) {
        return std::nullopt;
    }
    const std::optional<std::time_t> seen =
        slash == std::string_view::npos ? transaction : parseTime(text.substr(slash + 1));
    return seen && *seen < YEAR_10000 ? seen : std::nullopt;
}

} // namespace civic
