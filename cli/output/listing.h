// The forms in which `clients` prints devices.
#pragma once

#include "cli/output/device_labels.h"

#include <memory>

namespace civic::cli {

class Listing {
public:
    virtual ~Listing() = default;

    virtual void add(const LocatedDevice& device) = 0;
    /// Called only if every server has been read to its end.
    virtual void finish() = 0;
};

struct ListingRequest {
    bool only_unmapped = false;     ///< It will be given only the devices on unmapped ports.
    std::vector<std::string> notes; ///< What the servers cannot tell, in sentences.
};

struct ListingFormat {
    std::string_view name;
    std::unique_ptr<Listing> (*make)(const ListingRequest& request);
};

/// The choices of `clients --format`.
const std::vector<ListingFormat>& listingFormats();

/// One HTML file. `notes` are sentences for its head.
std::unique_ptr<Listing> makePage(std::vector<std::string> notes);

} // namespace civic::cli
