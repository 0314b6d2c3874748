#include "server/kea/inquiry.h"

#include "base/hex.h"
#include "kea/control/devices.h"
#include "kea/control/subnet_answers.h"
#include "server/kea/round.h"

#include <utility>

namespace civic::server {
namespace {

Json questionAbout(const Identifier& device) {
    switch (device.kind) {
    case Identifier::Kind::Mac:
        return {{"hw-address", toHex(device.octets, ":")}};
    case Identifier::Kind::Duid:
        return {{"duid", toHex(device.octets, ":")}};
    default:
        return {{"ip", IpAddress(device.octets).text()}};
    }
}

/// The address to ask about next if there is no lease. The answer also tells a server's family, and
/// "no lease" from DHCPv6 is no news of a MAC address while DHCPv4 is silent. So for a MAC address
/// or a DUID it is just some address of the family that knows devices by those.
IpAddress addressFor(const Identifier& device) {
    switch (device.kind) {
    case Identifier::Kind::Mac:
        return IpAddress::fromV4(0);
    case Identifier::Kind::Duid:
        return IpAddress(std::string(16, '\0'));
    default:
        return IpAddress(device.octets);
    }
}

class Inquiry final : public Round {
public:
    Inquiry(EventLoop& loop, Asker asker, const Identifier& device,
            std::function<void(Finding)> done)
        : Round(loop, asker), done_(std::move(done)), first_question_(questionAbout(device)),
          by_address_(first_question_.contains("ip")), subnet_of_(addressFor(device)) {}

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
        // Usually another server is about to give the lease, and the subnet is never needed.
        after(50ms, [this] { askSubnets(); });
    }

    void askSubnets() {
        if (!leases_.empty()) {
            return;
        }
        for (const Server& server : std::exchange(without_lease_, {})) {
            ask(
                server,
                [address = subnet_of_](const ControlClient& kea) {
                    return askSubnet(kea, address);
                },
                [this](SubnetAnswer answer) {
                    if (answer.standsAlone()) {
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
            LocatedDevice device = mostRecent(leases_);
            // A search that was cut short may have found only where the device used to be.
            return device.superseded && searches_under_way_ > 0
                       ? Finding{Status::NoKea}
                       : Finding{Status::Answered, std::move(device)};
        }
        if (wasTurnedAway()) {
            return {Status::Busy};
        }
        std::optional<LocatedDevice> device = settleSubnet(subnets_, unheard().empty());
        if (!device || searches_under_way_ > 0) {
            return {Status::NoKea};
        }
        return {Status::Answered, by_address_ ? std::move(device) : std::nullopt};
    }

    void conclude() override {
        Finding result = finding();
        result.unheard = unheard();
        std::exchange(done_, nullptr)(std::move(result));
    }

    std::function<void(Finding)> done_;
    Json first_question_;
    bool by_address_;
    IpAddress subnet_of_;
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
