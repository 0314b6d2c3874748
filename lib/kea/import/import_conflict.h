// Looks among the clients that a rule would reach for one that now gets anything else.
#pragma once

#include "kea/import/option_levels.h"

namespace civic {

class ImportConflict {
public:
    explicit ImportConflict(const GivenAddress& wanted) : wanted_(wanted) {}

    /// Null stands for clients that get no address.
    void meet(const GivenAddress* other) {
        if (!found_ &&
            (other == nullptr || other->payload.empty() || other->payload != wanted_.payload)) {
            found_ = true;
            other_ = other;
        }
    }
    void meetIfAny(const GivenAddress* other) {
        if (other != nullptr) {
            meet(other);
        }
    }
    void meetAll(const std::vector<const GivenAddress*>& others) {
        for (auto other = others.begin(); !found_ && other != others.end(); ++other) {
            meet(*other);
        }
    }
    /// The levels between a reservation and a class.
    void meetLevels(const SubnetLevel& subnet) {
        meetAll(subnet.doubts);
        meetAll(subnet.prefix_pools);
        meetIfAny(subnet.own);
        for (const PoolLevel& pool : subnet.pools) {
            meet(pool.given);
        }
    }
    /// Every client that no reservation gives an address.
    void meetUnreserved(const ServerLevel& server, const SubnetLevel& subnet) {
        meetLevels(subnet);
        if (subnet.own == nullptr) {
            meet(server.global);
            for (auto each = server.classes.begin(); !found_ && each != server.classes.end();
                 ++each) {
                meetIfAny(each->second);
            }
        }
    }

    bool found() const { return found_; }
    std::string text() const {
        return "would also reach clients that now get " +
               (other_ == nullptr ? "no address"
                                  : "what " + other_->origin.place().text() + " gives");
    }

private:
    const GivenAddress& wanted_;
    bool found_ = false;
    const GivenAddress* other_ = nullptr;
};

} // namespace civic
