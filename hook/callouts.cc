// The entry points that Kea calls. No exception may leave them, because Kea 2.3.8 and later would
// then drop the packet.
#include "base/text.h"
#include "hook/commands/catalog_commands.h"
#include "hook/commands/device_commands.h"
#include "hook/leases/leases6.h"
#include "hook/reply/dhcp4.h"
#include "hook/reply/dhcp6.h"
#include "hook/state/last_good.h"
#include "hook/state/log.h"

#include <cc/command_interpreter.h>
#include <dhcpsrv/cfgmgr.h>
#include <hooks/server_hooks.h>
#include <util/multi_threading_mgr.h>

namespace civic {
namespace {

using kea::CalloutHandle;

/// Set by load() and cleared by unload(), while Kea's workers are stopped.
std::unique_ptr<Hook> loaded;

/// Our index among Kea's hook libraries. A CalloutHandle keeps a separate context for each library,
/// and our lease callouts pass data to pkt4_send or pkt6_send through ours. Kea counts a callout
/// that was registered after load() as the last library's, so onLease() sets the index itself.
std::atomic<int> own_library = -1;

/// For use inside a catch block.
std::string describeException() {
    try {
        throw;
    } catch (const std::exception& error) {
        return error.what();
    } catch (...) {
        return "an unknown exception";
    }
}

/// For use inside a catch block.
void logFailure(bool per_packet) noexcept {
    try {
        if (per_packet) {
            logErrorOnce(*loaded->snapshot(), CIVIC_INTERNAL_ERROR, describeException());
        } else {
            LOG_ERROR(logger, CIVIC_INTERNAL_ERROR).arg(inert(describeException()));
        }
    } catch (...) { // NOLINT(bugprone-empty-catch): the log is broken too, and DHCP must go on.
    }
}

template <typename Work> int onPacket(const CalloutHandle& handle, Work work) noexcept {
    try {
        // The status SKIP means that an earlier hook has packed the reply, or has
        // refused the lease.
        if (loaded && handle.getStatus() == CalloutHandle::NEXT_STEP_CONTINUE) {
            work();
        }
    } catch (...) {
        logFailure(true);
    }
    return 0;
}

template <void (*Record)(const Hook&, CalloutHandle&)> int onLease(CalloutHandle& handle) {
    if (const int library = own_library; library >= 0) {
        handle.setCurrentLibrary(library);
    }
    return onPacket(handle, [&] { Record(*loaded, handle); });
}

/// Runs whatever the handle's status is, because the HA hook has already changed the status to ask
/// Kea to park the reply.
int onCommitted6(CalloutHandle& handle) {
    try {
        noteCommit6(handle);
    } catch (...) {
        logFailure(true);
    }
    return 0;
}

template <typename ExchangeType> int onSend(const CalloutHandle& handle) {
    return onPacket(handle, [&] {
        ExchangeType exchange(handle);
        // fillReply() has a guard of its own, so that a move is recorded even if it throws.
        onPacket(handle, [&] { fillReply(*loaded, exchange); });
        if (own_library < 0) {
            own_library = handle.getCurrentLibrary();
        }
        follow(*loaded, exchange);
    });
}

template <kea::ConstElementPtr (*Command)(Hook&, const kea::ConstElementPtr&)>
int onCommand(CalloutHandle& handle) {
    kea::ConstElementPtr answer;
    try {
        kea::ConstElementPtr command;
        handle.getArgument("command", command);
        answer = Command(*loaded, command->get("arguments"));
    } catch (...) {
        logFailure(false);
        answer = isc::config::createAnswer(isc::config::CONTROL_RESULT_ERROR, describeException());
    }
    handle.setArgument("response", answer);
    return 0;
}

/// Any command may change subnets, but the frequent ones are known not to.
bool mayChangeSubnets(std::string_view command) {
    for (const char* const prefix : {"lease", "ha-", "stat", "civic-", "reservation-"}) {
        if (startsWith(command, prefix)) {
            return false;
        }
    }
    return true;
}

int onSubnetsChanged(CalloutHandle& /*handle*/) {
    forgetSubnets();
    return 0;
}

int onCommandProcessed(CalloutHandle& handle) {
    try {
        std::string name;
        handle.getArgument("name", name);
        if (mayChangeSubnets(name)) {
            forgetSubnets();
        }
    } catch (...) {
        logFailure(false);
    }
    return 0;
}

void watchLeases(kea::LibraryHandle& library) {
    // The workers may be running: the first port rule can arrive by civic-reload.
    const isc::util::MultiThreadingCriticalSection pause;
    if (kea::servesV4()) {
        library.registerCallout("lease4_select", onLease<selectLease4>);
        return;
    }
    library.registerCallout("lease6_select", onLease<selectLease6>);
    library.registerCallout("lease6_renew", onLease<renewLease6>);
    library.registerCallout("lease6_rebind", onLease<renewLease6>);
    if (kea::ServerHooks::getServerHooks().findIndex("addr6_register") >= 0) {
        library.registerCallout("addr6_register", onLease<registerLease6>);
    }
}

/// Returns false if Kea should not start.
bool start(kea::LibraryHandle& library, bool first_start) {
    auto hook = std::make_unique<Hook>(readParameters(library.getParameters()),
                                       [&library] { watchLeases(library); });
    const Parameters& parameters = hook->parameters();
    for (const std::string& error : parameters.errors) {
        LOG_ERROR(logger, CIVIC_PARAMETER_ERROR).arg(inert(error));
    }
    if (first_start && !parameters.errors.empty()) {
        return false;
    }
    const std::shared_ptr<const Snapshot> last_good = takeLastGood(parameters);
    const auto snapshot = std::make_shared<const Snapshot>(parameters);
    if (parameters.errors.empty()) {
        logProblems(*snapshot);
    }
    if (first_start && parameters.strict && !snapshot->isSound()) {
        LOG_ERROR(logger, CIVIC_STRICT_REFUSAL).arg(snapshot->diagnostics.errorCount());
        return false;
    }
    if (last_good && !snapshot->isSound()) {
        hook->reloading().markStale(*snapshot);
        hook->putInForce(last_good);
    } else {
        hook->putInForce(snapshot);
    }
    hook->watchLeasesIfNeeded();
    loaded = std::move(hook);
    const bool v4 = kea::servesV4();
    // Whatever the rules, a device may return to a lease that Kea answers from its cache.
    if (v4) {
        library.registerCallout("lease4_renew", onLease<renewLease4>);
    } else if (!loaded->watchesLeases()) {
        library.registerCallout("leases6_committed", onCommitted6);
    }
    library.registerCallout(v4 ? "cb4_updated" : "cb6_updated", onSubnetsChanged);
    library.registerCallout("command_processed", onCommandProcessed);
    library.registerCommandCallout("civic-reload", onCommand<reloadCommand>);
    library.registerCommandCallout("civic-status", onCommand<statusCommand>);
    library.registerCommandCallout("civic-lookup", onCommand<lookupCommand>);
    library.registerCommandCallout("civic-locate", onCommand<locateCommand>);
    library.registerCommandCallout("civic-clients", onCommand<clientsCommand>);
    if (parameters.watch.count() > 0 && parameters.errors.empty()) {
        loaded->reloading().watch(parameters.watch, *snapshot);
    }
    return true;
}

} // namespace
} // namespace civic

// NOLINTBEGIN(readability-identifier-naming): Kea finds these by name.
#pragma GCC visibility push(default)
extern "C" {

int version() {
    return KEA_HOOKS_VERSION;
}

int multi_threading_compatible() {
    return 1;
}

int load(isc::hooks::LibraryHandle& library) {
    try {
        // If load() fails in a reconfiguration, Kea stays up and answers nobody.
        const bool first_start = isc::dhcp::CfgMgr::instance().getCurrentCfg()->getSequence() == 0;
        return civic::start(library, first_start) ? 0 : 1;
    } catch (...) {
        civic::logFailure(false);
        return 0;
    }
}

int unload() {
    try {
        if (civic::loaded) {
            civic::keepLastGood(civic::loaded->parameters(), civic::loaded->snapshot());
        }
    } catch (...) {
        civic::logFailure(false);
    }
    civic::loaded.reset();
    civic::forgetSubnets();
    civic::own_library = -1;
    return 0;
}

int pkt4_send(isc::hooks::CalloutHandle& handle) {
    return civic::onSend<civic::Exchange4>(handle);
}

int pkt6_send(isc::hooks::CalloutHandle& handle) {
    return civic::onSend<civic::Exchange6>(handle);
}

} // extern "C"
#pragma GCC visibility pop
// NOLINTEND(readability-identifier-naming)
