#include "load/position_checks.h"

#include "base/text.h"
#include "geo/position_text.h"
#include "geo/swapped_coordinates.h"

#include <algorithm>
#include <cmath>

namespace civic {
namespace {

constexpr double METRES_IN_BUILDING = 2000;
constexpr double METRES_IN_TOWN = 50000;

std::string townOf(const Address& address) {
    std::string town = address.country;
    for (const CaType type : {CaType::A1, CaType::A2, CaType::A3}) {
        const Element* const element = address.find(type);
        town += " " + (element != nullptr ? looseForm(element->value) : "");
    }
    return town;
}

} // namespace

bool PositionChecks::warnIfFar(const PlacedPosition& placed, const Position& other, double metres,
                               const std::string& whose) {
    const double allowed = metres + other.radius.value_or(0);
    const auto is_near = [&](const Position& position) {
        return metresBetween(position, other) <= allowed;
    };
    if (is_near(placed.position)) {
        return false;
    }
    const std::string_view slip = slipIn(placed.position, is_near);
    context_.warn(
        slip.empty() ? Warning::FarCoordinates : Warning::SwappedCoordinates, placed.source, [&] {
            return oneLine(placed.position.onGround()) + " is " +
                   std::to_string(std::lround(metresBetween(placed.position, other) / 1000)) +
                   " km from " + whose + (slip.empty() ? "; check both" : ": " + std::string(slip));
        });
    return true;
}

void PositionChecks::check(const PlacedPosition& placed, const Address& address,
                           const Position* parents, bool indoors) {
    const Position& position = placed.position;
    if (parents != nullptr &&
        warnIfFar(placed, *parents, indoors ? METRES_IN_BUILDING : METRES_IN_TOWN,
                  "its parent's coordinates")) {
        return;
    }
    if (const std::string_view slip = slipIn(position, address.country); !slip.empty()) {
        context_.warn(Warning::SwappedCoordinates, placed.source, [&] {
            return oneLine(position.onGround()) + " is not in " + address.country + ": " +
                   std::string(slip);
        });
        return;
    }
    // With a radius of 100 m or an uncertainty, the operator has said that it is not exact.
    if (isCoarse(position) && position.radius.value_or(0) < 100 && !position.latitude_uncertainty) {
        context_.warn(Warning::CoarseCoordinates, placed.source, [&] {
            return oneLine(position.onGround()) + " has too few digits to find a building; give "
                                                  "five decimals, or the radius that is true of it";
        });
    }
    if (address.find(CaType::A3) != nullptr) {
        towns_[townOf(address)].push_back(placed);
    }
}

void PositionChecks::finish() {
    const Checkpoint& checkpoint = context_.checkpoint;
    for (const auto& [town, members] : towns_) {
        // The centre is the median, so that one wrong position does not move it.
        const auto middle = [&checkpoint, &members = members](double Position::*axis) {
            std::vector<const PlacedPosition*> order;
            order.reserve(members.size());
            for (const PlacedPosition& member : members) {
                order.push_back(&member);
            }
            const auto nth = order.begin() + static_cast<long>(order.size() / 2);
            std::nth_element(order.begin(), nth, order.end(),
                             [&](const PlacedPosition* a, const PlacedPosition* b) {
                                 checkpoint.pass();
                                 return a->position.*axis < b->position.*axis;
                             });
            return (*nth)->position.*axis;
        };
        const Position centre =
            members.size() > 2 ? Position{middle(&Position::latitude), middle(&Position::longitude)}
                               : members[0].position;
        const std::string whose =
            members.size() > 2 ? "the others in its town"
                               : "the other in its town, at " + context_.where(members[0].source);
        for (const PlacedPosition& member : members) {
            checkpoint.pass();
            warnIfFar(member, centre, METRES_IN_TOWN, whose);
        }
    }
}

} // namespace civic
