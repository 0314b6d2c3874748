// A wiremap of the ports that devices are on and that no rule names, for the operator to fill in.
// It may be loaded as it is, so a row must match no port but its own, and must say nothing that is
// untrue of any device on that port.
//
// For example, two devices are on lib-1's Gi1/0/7, and their subnet's rule puts both in the
// location "library". The row names that as its parent, and leaves the floor and room empty:
//
//     parent,switch,port,floor,room,notes
//     library,lib-1,Gi1/0/7,,,2 devices such as printer
//
// If the devices are in different locations, the row has no parent, and has the part of the address
// that they share. If not even the country is shared, the row is a comment.
#pragma once

#include "address/address.h"
#include "answers/located_device.h"
#include "catalog/arena.h"

#include <deque>
#include <functional>
#include <map>
#include <ostream>
#include <string>
#include <vector>

namespace civic {

class UnmappedPorts {
public:
    /// Gives the address in a payload that the hook sent, and an empty one for no payload.
    using Decoder = std::function<Address(std::string_view payload)>;

    explicit UnmappedPorts(Decoder decoder) : decoder_(std::move(decoder)) {}

    /// The notes call the device `ip_label` if its host name is missing or too long.
    void add(const LocatedDevice& device, const std::string& ip_label);

    /// As CSV, in the natural order of the ports. Returns how many rows are comments.
    size_t write(std::ostream& out);

private:
    /// Where a device is: the id that a row may name as its parent, if any, and the payload.
    using ParentAndPayload = std::pair<std::string, std::string>;
    using HeadedValues = std::vector<std::pair<std::string, std::string>>;

    /// It is kept small, because there may be a million.
    struct SeenDevice {
        /// The cells that name the port, then the port's name as the switch spelt it, then the
        /// device's name, with a NUL between each two.
        std::string_view text;
        uint32_t location; ///< In locations_.
        uint16_t key_size;
        bool uncertain;

        /// The cells that name the port. Devices with one key share a row.
        std::string_view key() const { return text.substr(0, key_size); }
    };
    using Iterator = std::deque<SeenDevice>::const_iterator;

    void forEachRow(const std::function<void(const HeadedValues&)>& visit) const;
    HeadedValues rowFor(const Iterator& first, const Iterator& last) const;
    Address sharedBy(const Iterator& first, const Iterator& last) const;

    Decoder decoder_;
    Arena arena_;
    std::deque<SeenDevice> devices_;
    std::map<ParentAndPayload, uint32_t> positions_; ///< In locations_.
    std::vector<const ParentAndPayload*> locations_;
};

} // namespace civic
