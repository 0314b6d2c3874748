#include "hook/state/reloading.h"

#include "hook/state/log.h"

#include <dhcp/iface_mgr.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include <system_error>

namespace civic {
namespace {

void logRefusal(const Snapshot& snapshot) {
    LOG_ERROR(logger, CIVIC_RELOAD_REFUSED).arg(snapshot.diagnostics.errorCount());
}

} // namespace

// Closed on exec, so that kea-lfc, which Kea starts, does not inherit the descriptor.
Reloading::Bell::Bell() : descriptor(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) {
    if (descriptor < 0) {
        throw std::system_error(errno, std::generic_category(), "eventfd");
    }
}

Reloading::Bell::~Bell() {
    close(descriptor);
}

Reloading::Reloading(const Sources& sources, const Current<Snapshot>& current,
                     PutInForce put_in_force, std::function<void()> settle)
    : sources_(sources), current_(current), put_in_force_(std::move(put_in_force)),
      settle_(std::move(settle)),
      reloader_(sources, current, [this] { eventfd_write(bell_.descriptor, 1); }) {
    // IOService::post() is not used, because on Kea 2.2 a posted handler can outlive this module.
    kea::IfaceMgr::instance().addExternalSocket(bell_.descriptor, [this](int descriptor) {
        eventfd_t rings = 0;
        eventfd_read(descriptor, &rings);
        try {
            const uint64_t generation_before = generation_;
            reloader_.collect([&](const Reload& reload) { publish(reload, generation_before); });
            settle_();
        } catch (const std::exception& error) {
            LOG_ERROR(logger, CIVIC_INTERNAL_ERROR).arg(inert(error.what()));
        }
    });
}

Reloading::~Reloading() {
    kea::IfaceMgr::instance().deleteExternalSocket(bell_.descriptor);
}

void Reloading::publish(const Reload& reload, uint64_t generation_before) {
    const std::lock_guard<std::mutex> lock(publish_mutex_);
    logProblems(*reload.snapshot);
    if (reload.snapshot->isSound()) {
        put_in_force_(reload.snapshot);
        // If another thread has put a snapshot in force meanwhile, it may have read newer files
        // than these. Load once more to be sure.
        if (generation_++ != generation_before) {
            reloader_.request();
        }
    } else {
        logRefusal(*reload.snapshot);
    }
    remember(reload);
}

void Reloading::remember(const Reload& reload) {
    const std::lock_guard<std::mutex> lock(mutex_);
    state_.last = {state_.last ? state_.last->serial + 1 : 1, reload.snapshot->diagnostics,
                   reload.changes};
    if (reload.snapshot->isSound()) {
        state_.stale.reset();
    }
}

std::shared_ptr<const Snapshot> Reloading::reloadNow() {
    const uint64_t generation_before = generation_;
    const uint64_t requests_before = requests_;
    auto fresh = std::make_shared<const Snapshot>(sources_);
    if (fresh->isSound()) {
        const Reload reload{fresh, countChanges(*current_.get()->catalog, *fresh->catalog)};
        reloader_.supersede(*fresh);
        // supersede() drops waiting requests, but one that came during this load may be
        // for newer files.
        if (requests_ != requests_before) {
            reloader_.request();
        }
        publish(reload, generation_before);
        if (std::this_thread::get_id() == main_thread_) {
            settle_();
        } else {
            eventfd_write(bell_.descriptor, 1);
        }
    } else {
        logProblems(*fresh);
        logRefusal(*fresh);
    }
    return fresh;
}

void Reloading::markStale(const Snapshot& refused) {
    logRefusal(refused);
    const std::lock_guard<std::mutex> lock(mutex_);
    state_.stale = refused.diagnostics;
    state_.last = {1, refused.diagnostics, {}};
}

ReloadState Reloading::state() const {
    // Ask busy() before reading the state, so that an answer that says that a reload is over also
    // has that reload's result.
    const bool reloading = reloader_.busy();
    const std::lock_guard<std::mutex> lock(mutex_);
    return {reloading, state_.last, state_.stale};
}

} // namespace civic
