// A faster Address::in(), for an address that may come to have thousands of languages. Adding each
// by a linear search would take quadratic time.
#pragma once

#include "address/address.h"

#include <map>
#include <string>
#include <string_view>

namespace civic {

class LanguageIndex {
public:
    /// The same as `address.in(language)`. Until clear(), each call must be for the same address,
    /// which may only gain renditions, at the end.
    Rendition& in(Address& address, std::string_view language) {
        return address.renditions.size() < FEW ? address.in(language) : lookUp(address, language);
    }

    void clear() { positions_.clear(); }

private:
    static constexpr size_t FEW = 8;

    Rendition& lookUp(Address& address, std::string_view language);

    std::multimap<std::string, size_t> positions_; ///< Each rendition's index, by language.
};

} // namespace civic
