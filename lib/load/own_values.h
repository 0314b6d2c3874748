// What one location says for itself, before its parent is applied.
#pragma once

#include "address/address.h"
#include "catalog/source_files.h"
#include "model/site.h"

namespace civic {

struct OwnAddress {
    Address address;
    bool has_what = false;
    bool has_country = false;
};

struct OwnSite {
    Site site;
    Source position_source;
};

} // namespace civic
