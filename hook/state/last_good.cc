#include "hook/state/last_good.h"

#include <dhcpsrv/cfgmgr.h>
#include <dlfcn.h>

#include <utility>

namespace civic {
namespace {

struct Kept {
    Parameters parameters;
    std::shared_ptr<const Snapshot> snapshot;
    uint32_t configuration = 0;
};

Kept kept;

/// The sequence number of Kea's configuration. During both unload() and load(), Kea still reports
/// the configuration that is being replaced.
uint32_t currentConfiguration() {
    return kea::CfgMgr::instance().getCurrentCfg()->getSequence();
}

/// Makes the module, and so `kept`, stay in memory until Kea exits.
bool pinModule() {
    Dl_info module{};
    return dladdr(&kept, &module) != 0 &&
           dlopen(module.dli_fname, RTLD_NOW | RTLD_NOLOAD | RTLD_NODELETE) != nullptr;
}

} // namespace

void keepLastGood(const Parameters& parameters, std::shared_ptr<const Snapshot> snapshot) {
    if (parameters.strict && snapshot->isSound() && pinModule()) {
        kept = {parameters, std::move(snapshot), currentConfiguration()};
    }
}

std::shared_ptr<const Snapshot> takeLastGood(const Parameters& parameters) {
    const Kept taken = std::exchange(kept, {});
    return taken.configuration == currentConfiguration() && taken.parameters == parameters
               ? taken.snapshot
               : nullptr;
}

} // namespace civic
