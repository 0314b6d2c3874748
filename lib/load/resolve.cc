#include "load/resolve.h"

#include "base/text.h"
#include "formats/table/street_line.h"
#include "load/address_checks.h"
#include "load/everyday.h"
#include "load/inherit.h"
#include "load/sites.h"

#include <map>

namespace civic {
namespace {

class Resolver {
public:
    Resolver(PendingLocations& pending, Dialect dialect, Catalog& catalog, Diagnostics& diagnostics,
             const Checkpoint& checkpoint)
        : pending_(pending), dialect_(dialect), catalog_(catalog), diagnostics_(diagnostics),
          checkpoint_(checkpoint), checks_(catalog, diagnostics), sites_(catalog, diagnostics),
          nodes_(catalog.locations.size()) {}

    void run(const std::function<void(size_t)>& progress) {
        progress(0);
        findParents();
        for (uint32_t i = 0; i < nodes_.size(); ++i) {
            if (i > 0 && i % 4096 == 0) {
                progress(i);
            }
            resolveWithAncestors(i);
        }
        sites_.finish(checkpoint_);
        // One message for each cause: a building's error is not repeated for its thousand rooms.
        for (const auto& [cause, count] : heirs_of_errors_) {
            checkpoint_.pass();
            error(cause, quote(catalog_.locations[cause].id) + " has an error, so " +
                             counted(count, "location") +
                             " with it as a parent cannot be served; mend it");
        }
    }

private:
    enum class State : uint8_t { Waiting, Climbing, Done };

    struct Node {
        uint32_t parent = NONE;
        uint32_t cause = NONE; ///< The location whose error keeps this one from being served.
        uint8_t depth = 0;
        State state = State::Waiting;
    };

    Place place(uint32_t location) const {
        return catalog_.place(catalog_.locations[location].source);
    }
    void error(uint32_t location, std::string message) {
        if (pending_.head(location).provenance.isAboveHeader()) {
            diagnostics_.warn(Warning::IgnoredContent, place(location), [&] { return message; });
        } else {
            diagnostics_.error(place(location), std::move(message));
        }
    }

    void findParents() {
        std::map<std::string_view, std::pair<uint32_t, size_t>> missing;
        for (uint32_t i = 0; i < nodes_.size(); ++i) {
            checkpoint_.pass();
            const std::string_view parent = pending_.head(i).parent;
            if (parent.empty()) {
                continue;
            }
            nodes_[i].parent = i > 0 && pending_.head(i - 1).parent == parent
                                   ? nodes_[i - 1].parent
                                   : catalog_.findLocation(parent);
            if (nodes_[i].parent != NONE) {
                catalog_.locations[nodes_[i].parent].has_children = true;
            } else {
                nodes_[i].cause = i;
                ++missing.try_emplace(parent, i, 0).first->second.second;
            }
        }
        for (const auto& [name, children] : missing) {
            checkpoint_.pass();
            const size_t others = children.second - 1;
            error(children.first,
                  "the parent " + quote(name) + " does not exist" +
                      (others == 0 ? "" : " (named by " + counted(others, "more location") + ")") +
                      "; check its id, and that its file is loaded");
        }
    }

    /// Climbs to what is already resolved, then works down. A loop, so that no chain can be too
    /// long.
    void resolveWithAncestors(uint32_t location) {
        chain_.clear();
        for (; location != NONE && nodes_[location].state == State::Waiting;
             location = nodes_[location].parent) {
            checkpoint_.pass();
            nodes_[location].state = State::Climbing;
            chain_.push_back(location);
        }
        if (location != NONE && nodes_[location].state == State::Climbing) {
            const uint32_t last = chain_.back();
            error(last, "the parent " + quote(catalog_.locations[location].id) + " leads back to " +
                            quote(catalog_.locations[last].id) +
                            "; remove one parent from the loop");
            nodes_[last].cause = last;
            nodes_[last].parent = NONE;
        }
        for (auto next = chain_.rbegin(); next != chain_.rend(); ++next) {
            resolveOne(*next);
            nodes_[*next].state = State::Done;
        }
    }

    void resolveOne(uint32_t location) {
        Node& node = nodes_[location];
        const bool rows_agree = pending_.gather(location, own_);
        if (node.parent != NONE && nodes_[node.parent].cause != NONE) {
            node.cause = nodes_[node.parent].cause;
            ++heirs_of_errors_[node.cause];
            checkLengths(location, own_.address);
            return;
        }
        const bool sound = rows_agree && !pending_.head(location).broken;
        if (node.cause != NONE) {
            checkLengths(location, own_.address);
        } else if (!resolveAddress(location, sound) || !publish(location)) {
            node.cause = location;
        }
    }

    /// Leaves the location's normalized address in address_, if it is sound.
    bool resolveAddress(uint32_t location, bool rows_are_sound) {
        const Node& node = nodes_[location];
        const bool plain = node.parent != NONE && !catalog_.locations[location].has_children &&
                           givesOnlyValues(own_);
        const TypeSet types(own_.address);
        bool sound = false;
        if (plain && node.parent == last_child_.parent && types == last_child_.types) {
            replaceValues(address_, own_);
            sound = checkLengths(location, own_.address) && rows_are_sound;
        } else if (assemble(location) && rows_are_sound) {
            finishAddress(location);
            sound = true;
        }
        last_child_ = {sound && plain ? node.parent : NONE, types};
        return sound;
    }

    /// Builds the location's whole address in address_.
    bool assemble(uint32_t location) {
        Node& node = nodes_[location];
        const Address* const parent = node.parent == NONE ? nullptr : &inheritable_.at(node.parent);
        applyStreetLines(own_.address, parent,
                         parent == nullptr || own_.has_country ? own_.address.country
                                                               : parent->country,
                         place(location).file, diagnostics_);
        bool sound = checkLengths(location, own_.address);
        if (parent == nullptr) {
            address_ = own_.address;
        } else {
            node.depth = static_cast<uint8_t>(nodes_[node.parent].depth + 1);
            checkpoint_.pass(parent->renditions.size());
            address_ = *parent;
            sound &= inherit(address_, own_, place(location), diagnostics_);
        }
        const std::string_view id = catalog_.locations[location].id;
        if (node.depth > MAX_PARENT_DEPTH) {
            error(location,
                  quote(id) + " is more than the limit of 16 parents deep; shorten the chain");
            sound = false;
        }
        // A reader that refused the country, or may have skipped it, has said so already.
        if (address_.country.empty() && !(pending_.head(location).broken &&
                                          (own_.has_country || own_.address.renditions.empty()))) {
            const std::string advice = pending_.takeAdvice(location);
            error(location,
                  quote(id) +
                      " has no country, which DHCP requires; add one, or a parent that has one" +
                      (advice.empty() ? "" : "; " + advice));
        }
        return sound && !address_.country.empty();
    }

    bool checkLengths(uint32_t location, const Address& address) {
        bool sound = true;
        for (const Rendition& rendition : address.renditions) {
            for (const Element& element : rendition.elements) {
                const size_t octets = elementOctets(element, dialect_);
                if (octets > MAX_VALUE_OCTETS && !element.value.empty()) {
                    diagnostics_.error(
                        {place(location).file, element.line},
                        printable(element.name.label()) + " takes " + counted(octets, "octet") +
                            (octets > element.value.size() ? " with its namespace and name" : "") +
                            ", and the limit is 255; shorten it");
                    sound = false;
                }
            }
        }
        return sound;
    }

    void warnOfSecondPlaceType(uint32_t location) {
        const Element* const first = address_.find(CaType::PLC);
        for (const Rendition& rendition : address_.renditions) {
            const Element* const other = first != nullptr ? rendition.find(first->name) : nullptr;
            if (other != nullptr && other->line != 0 && !other->value.empty() &&
                other->value != first->value) {
                diagnostics_.warn(Warning::IgnoredContent, {place(location).file, other->line},
                                  [&] {
                                      return "PLC is a registered token with no translations, so " +
                                             quote(other->value) + " is not sent; remove it";
                                  });
            }
        }
    }

    void finishAddress(uint32_t location) {
        if (catalog_.locations[location].has_children) {
            // Kept as written: a language with no element yet still decides where children merge.
            for (Rendition& rendition :
                 inheritable_.emplace(location, address_).first->second.renditions) {
                for (Element& element : rendition.elements) {
                    element.line = 0;
                }
                rendition.removeEmpty();
            }
        }
        warnOfSecondPlaceType(location);
        normalize(address_);
    }

    bool publish(uint32_t location) {
        Entry& entry = catalog_.locations[location];
        std::string_view payload = encode(address_, dialect_, encoded_);
        if (payload.size() > MAX_PAYLOAD_OCTETS && dropEverydayElements(address_)) {
            last_child_.parent = NONE;
            payload = encode(address_, dialect_, encoded_);
            diagnostics_.warn(Warning::DoubtfulCell, place(location), [&] {
                return quote(entry.id) + " is past the limit of 4096 octets with its everyday " +
                       "columns, so they are not used; shorten it";
            });
        }
        if (payload.size() > MAX_PAYLOAD_OCTETS) {
            error(location, "the payload of " + quote(entry.id) + " takes " +
                                counted(payload.size(), "octet") +
                                ", and the limit is 4096; remove translations or extensions");
            return false;
        }
        entry.payload = last_payload_ = Payload::keep(catalog_.arena, payload, modelFor(location));
        checks_.check(entry, address_, own_.has_country);
        if (pending_.hasSites()) {
            settleSite(location);
        }
        return true;
    }

    /// A payload that the location's is probably much like. A parent's is kept whole, for its
    /// heirs.
    Payload modelFor(uint32_t location) const {
        if (catalog_.locations[location].has_children) {
            return {};
        }
        const uint32_t parent = nodes_[location].parent;
        return parent != NONE ? catalog_.locations[parent].payload : last_payload_;
    }

    void settleSite(uint32_t location) {
        std::optional<Sites::Parent> parent;
        if (const uint32_t above = nodes_[location].parent; above != NONE) {
            parent.emplace(Sites::Parent{catalog_.locations[above], inheritable_.at(above)});
        }
        sites_.settle(catalog_.locations[location], pending_.gatherSite(location), own_, address_,
                      parent ? &*parent : nullptr);
    }

    PendingLocations& pending_;
    Dialect dialect_;
    Catalog& catalog_;
    Diagnostics& diagnostics_;
    const Checkpoint& checkpoint_;
    AddressChecks checks_;
    Sites sites_;
    std::vector<Node> nodes_;
    std::unordered_map<uint32_t, Address> inheritable_;
    std::map<uint32_t, size_t> heirs_of_errors_;
    Payload last_payload_;
    /// Whose address is in address_, if that is a sound child which gives only values.
    struct {
        uint32_t parent = NONE;
        TypeSet types;
    } last_child_;

    // Reused from one location to the next, to spare the allocator.
    std::vector<uint32_t> chain_;
    OwnAddress own_;
    Address address_;
    OctetBuffer encoded_;
};

} // namespace

void resolve(PendingLocations& pending, Dialect dialect, Catalog& catalog, Diagnostics& diagnostics,
             const Checkpoint& checkpoint, const std::function<void(size_t)>& progress) {
    Resolver(pending, dialect, catalog, diagnostics, checkpoint).run(progress);
}

} // namespace civic
