// Decides whether a rule would change the address of any client. It is shown, one by one, what each
// group of clients within the rule's reach gets from option-data, and keeps the first that is not
// the rule's own address.
//
//     ImportConflict conflict(subnet_address);
//     conflict.meet(pool_address);
//     conflict.found();   // True if the two differ, or if either is not known.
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
    /// Here null stands for a level that gives nothing, and is passed over.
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
    /// Meets all that outranks a class in the subnet, apart from reservations.
    void meetLevels(const SubnetLevel& subnet) {
        meetAll(subnet.doubts);
        meetAll(subnet.prefix_pools);
        meetIfAny(subnet.own);
        for (const PoolLevel& pool : subnet.pools) {
            meet(pool.given);
        }
    }
    /// Meets all that a client of the subnet may get if no reservation gives it an address.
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
    /// The conflict in words, to follow "the rule" or "it".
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
