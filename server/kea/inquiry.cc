#include "server/kea/inquiry.h"

#include "base/hex.h"
#include "kea/control/devices.h"
#include "kea/control/subnet_answers.h"
#include "server/kea/round.h"

#include <utility>

namespace civic::server {
namespace {

class Inquiry final : public Round {
public:
    Inquiry(EventLoop& loop, Asker asker, const Identifier& device,
            std::function<void(Finding)> done)
        : Round(loop, asker), done_(std::move(done)) {
        if (device.kind == Identifier::Kind::Mac) {
            first_question_["hw-address"] = toHex(device.octets, ":");
        } else if (device.kind == Identifier::Kind::Duid) {
            first_question_["duid"] = toHex(device.octets, ":");
        } else {
            first_question_["ip"] = address_.emplace(device.octets).text();
        }
    }

private:
    void begin(const Server& server) override { locate(server, first_question_); }

    /// Each part of a long search is a job of its own, so that other questions go in between.
    void locate(const Server& server, const Json& question) {
        ask(
            server, [question](const ControlClient& kea) { return askLocate(kea, question); },
            [this, server, goes_on = question.contains("from")](LocatePart part) {
                searches_under_way_ += (part.next_question ? 1 : 0) - (goes_on ? 1 : 0);
                if (part.device) {
                    leases_.push_back(std::move(*part.device));
                }
                if (part.next_question) {
                    locate(server, *part.next_question);
                } else if (!part.device) {
                    noteNoLease(server);
                }
                if (!leases_.empty()) {
                    hurry();
                }
            });
    }

    void noteNoLease(const Server& server) {
        without_lease_.push_back(server);
        if (address_) {
            // Usually another server is about to give the lease, and the subnet is never needed.
            after(50ms, [this] { askSubnets(); });
        } else {
            hurry();
        }
    }

    void askSubnets() {
        if (!address_ || !leases_.empty()) {
            return;
        }
        for (const Server& server : std::exchange(without_lease_, {})) {
            ask(
                server,
                [address = *address_](const ControlClient& kea) { return askSubnet(kea, address); },
                [this](SubnetAnswer answer) {
                    if (answer.own_family) {
                        hurry();
                    }
                    subnets_.push_back(std::move(answer));
                });
        }
    }

    void advance() override {
        if (openQuestions() == 0) {
            askSubnets();
        }
    }

    Finding finding() const {
        using Status = Finding::Status;
        if (!leases_.empty()) {
            return {Status::Answered, mostRecent(leases_)};
        }
        if (wasTurnedAway()) {
            return {Status::Busy};
        }
        if (!address_) {
            return {without_lease_.empty() || searches_under_way_ > 0 ? Status::NoKea
                                                                      : Status::Answered};
        }
        std::optional<LocatedDevice> device = settleSubnet(subnets_, unheard().empty());
        return {device ? Status::Answered : Status::NoKea, std::move(device)};
    }

    void conclude() override { std::exchange(done_, nullptr)(finding()); }

    std::function<void(Finding)> done_;
    Json first_question_;
    std::optional<IpAddress> address_;
    std::vector<LocatedDevice> leases_;
    std::vector<Server> without_lease_; ///< Those that have not yet been asked for the subnet.
    std::vector<SubnetAnswer> subnets_;
    int searches_under_way_ = 0;
};

} // namespace

void inquire(EventLoop& loop, const Keas& keas, Asker asker, const Identifier& device,
             std::function<void(Finding)> done) {
    std::make_shared<Inquiry>(loop, asker, device, std::move(done))->start(keas);
}

} // namespace civic::server
