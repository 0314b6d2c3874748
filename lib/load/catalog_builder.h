// Takes the locations that the readers give, and makes a catalog of them.
//
// Any file may hold a row's parent, more rows with its id, or the style of its switch. So nothing
// is finished until all files are read: add() only packs each location away, and finish() does the
// rest. Each stage there makes a type of its own from the one before:
//
//     PendingRows  --join-->  JoinedRows   --resolve------->  LocationTable --+
//                                                                             +--> Catalog
//     PendingRules --link-->  LinkedRules  --settle, index->  IndexedRules ---+
#pragma once

#include "catalog/catalog.h"
#include "load/load.h"
#include "load/pending_rows.h"
#include "load/pending_rules.h"

#include <memory>
#include <string>

namespace civic {

class CatalogBuilder {
public:
    CatalogBuilder(Diagnostics& diagnostics, const Checkpoint& checkpoint)
        : context_{diagnostics, checkpoint} {}
    CatalogBuilder(const CatalogBuilder&) = delete;
    CatalogBuilder& operator=(const CatalogBuilder&) = delete;
    ~CatalogBuilder() = default;

    /// The locations that are added next belong to this file.
    void beginFile(const std::string& path);
    /// Gives that file another name in messages.
    void labelFile(const std::string& label) { context_.files.labelLast(label); }
    void add(const Location& location);
    /// Reports that the file cannot be read to its end, and forgets all that it gave.
    void refuseFile(uint32_t line, const std::string& message);
    /// Something was left unread, which may have held rules.
    void suspendDefault() { context_.default_suspended = true; }

    std::unique_ptr<const Catalog> finish(Dialect dialect, const LoadProgress& progress) &&;

private:
    LoadContext context_;
    PendingRows rows_{context_};
    PendingRules rules_{context_};
};

} // namespace civic
