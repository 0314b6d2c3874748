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

/// One row for each device's port, as a table that loads.
std::unique_ptr<Listing> makeUnmappedPorts();

/// One HTML file. `notes` are sentences for its head.
std::unique_ptr<Listing> makePage(std::vector<std::string> notes);

} // namespace civic::cli
