// Converts a catalog to a locations file, and proves that the file means the same.
//
// A written file holds only the locations that have an address and the switches that have a rule.
// What it leaves out can be what keeps a client from a wrong address. For example:
//
//     id,subnet,country,room
//     lab,192.0.2.0/26,,1
//     hq,192.0.2.0/24,US,
//
// The lab has no country, so it is not written. Its clients had no address, and would get hq's.
//
// We do not try to foresee such cases. The file is written to TMPDIR and loaded as Kea would load
// it, and that copy is compared with the original. Beyond that, safeguards.h refuses two things
// that can read back the same by luck.
#pragma once

#include "base/temporary_file.h"
#include "catalog/catalog.h"
#include "export/catalog_formats.h"
#include "wire/encode.h"

#include <ostream>
#include <string>

namespace civic {

class Conversion {
public:
    /// `format` must be that of a locations file, and `dialect` the one in which `original` was
    /// loaded. Throws std::runtime_error if the temporary file cannot be written.
    Conversion(const Catalog& original, const CatalogFormat& format,
               Dialect dialect = Dialect::Rfc);

    /// Empty if the file means the same. Otherwise the original's file and line, the cause and the
    /// fix.
    const std::string& fault() const { return fault_; }

    /// The very octets that were checked.
    void copyTo(std::ostream& out) { file_.copyTo(out); }

private:
    TemporaryFile file_;
    std::string fault_;
};

} // namespace civic
