#include "wire/options.h"

#include "base/text.h"

#include <algorithm>

namespace civic {

std::string joinedOption4(std::string_view options, uint8_t code) {
    constexpr uint8_t PAD = 0;
    constexpr uint8_t END = 255;
    std::string value;
    while (options.size() >= 2 && octetAt(options, 0) != END) {
        const size_t size = octetAt(options, 0) == PAD ? 1 : 2U + octetAt(options, 1);
        if (size > options.size()) {
            break;
        }
        if (octetAt(options, 0) == code) {
            value += options.substr(2, size - 2);
        }
        options.remove_prefix(size);
    }
    return value;
}

std::optional<std::string_view> findOption6(std::string_view options, uint16_t code) {
    const auto number = [&](size_t offset) {
        return octetAt(options, offset) * 256U + octetAt(options, offset + 1);
    };
    while (options.size() >= 4 && options.size() >= 4 + number(2)) {
        if (number(0) == code) {
            return options.substr(4, number(2));
        }
        options.remove_prefix(4 + number(2));
    }
    return std::nullopt;
}

std::string_view afterEnterpriseNumber(std::string_view remote_id) {
    return remote_id.substr(std::min<size_t>(4, remote_id.size()));
}

} // namespace civic
