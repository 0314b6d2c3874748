// A user's password, kept only as a digest, so that comparing it takes the same time for any guess.
#pragma once

#include <array>
#include <string_view>

namespace civic::server {

class Password {
public:
    explicit Password(std::string_view text);

    bool is(std::string_view guess) const;

private:
    std::array<unsigned char, 32> digest_{};
};

} // namespace civic::server
