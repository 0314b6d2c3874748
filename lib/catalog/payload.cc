#include "catalog/payload.h"

#include <cstddef>
#include <stdexcept>

namespace civic {
namespace {

// A record is WHOLE and the payload, or else SHARED, a Sharing and the middle.
constexpr char WHOLE = 'w';
constexpr char SHARED = 's';

struct Sharing {
    KeptText model; ///< A whole record.
    uint16_t head = 0;
    uint16_t tail = 0;
};
/// Without the padding at its end.
constexpr size_t SHARING_OCTETS = offsetof(Sharing, tail) + sizeof(Sharing::tail);

Sharing sharingIn(std::string_view record) {
    Sharing sharing;
    std::memcpy(static_cast<void*>(&sharing), &record[1], SHARING_OCTETS);
    return sharing;
}

/// How many octets the two have in common, from their starts or from their ends.
template <bool FROM_END> uint16_t commonOctets(std::string_view a, std::string_view b) {
    const size_t most = std::min(a.size(), b.size());
    size_t count = 0;
    const auto next_agree = [&](size_t octets) {
        const auto next = [&](std::string_view text) {
            return &text[FROM_END ? text.size() - count - octets : count];
        };
        return count + octets <= most && std::memcmp(next(a), next(b), octets) == 0;
    };
    while (next_agree(sizeof(uint64_t))) {
        count += sizeof(uint64_t);
    }
    while (next_agree(1)) {
        ++count;
    }
    return static_cast<uint16_t>(count);
}

} // namespace

struct Payload::Parts {
    std::string_view head;
    std::string_view middle;
    std::string_view tail;
};

Payload Payload::keep(Arena& arena, std::string_view octets, Payload like) {
    if (octets.size() > MAX_PAYLOAD_OCTETS) {
        throw std::length_error("a payload is longer than 4096 octets");
    }
    Payload kept;
    if (!like.empty()) {
        Sharing sharing{like.record_.view()[0] == WHOLE ? like.record_
                                                        : sharingIn(like.record_).model};
        const std::string_view model = sharing.model.view().substr(1);
        sharing.head = commonOctets<false>(octets, model);
        sharing.tail = commonOctets<true>(octets.substr(sharing.head), model);
        // One that has little in common with the model is better kept as the next model.
        if (const size_t shared = size_t{sharing.head} + sharing.tail;
            shared > SHARING_OCTETS && shared >= octets.size() / 2) {
            std::array<char, 1 + SHARING_OCTETS> start{SHARED};
            std::memcpy(&start[1], &sharing, SHARING_OCTETS);
            kept.record_ = arena.keep({start.data(), start.size()},
                                      octets.substr(sharing.head, octets.size() - shared));
        }
    }
    if (kept.empty() && !octets.empty()) {
        kept.record_ = arena.keep({&WHOLE, 1}, octets);
    }
    return kept;
}

inline Payload::Parts Payload::parts() const {
    const std::string_view record = record_;
    if (record.empty() || record[0] == WHOLE) {
        return {{}, record.substr(record.empty() ? 0 : 1), {}};
    }
    const Sharing sharing = sharingIn(record);
    const std::string_view model = sharing.model.view().substr(1);
    return {model.substr(0, sharing.head), record.substr(1 + SHARING_OCTETS),
            model.substr(model.size() - sharing.tail)};
}

size_t Payload::size() const {
    const auto [head, middle, tail] = parts();
    return head.size() + middle.size() + tail.size();
}

std::string_view Payload::in(Buffer& buffer) const {
    const auto [head, middle, tail] = parts();
    if (head.empty() && tail.empty()) {
        return middle;
    }
    char* end = std::copy(head.begin(), head.end(), buffer.data());
    end = std::copy(middle.begin(), middle.end(), end);
    end = std::copy(tail.begin(), tail.end(), end);
    return {buffer.data(), static_cast<size_t>(end - buffer.data())};
}

std::string Payload::octets() const {
    Buffer buffer;
    return std::string(in(buffer));
}

bool operator==(Payload a, Payload b) {
    Payload::Buffer one;
    Payload::Buffer other;
    return a.in(one) == b.in(other);
}

} // namespace civic
