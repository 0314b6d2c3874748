#include "load/resolve.h"

#include "base/text.h"
#include "formats/table/street_line.h"
#include "load/address_checks.h"
#include "load/inherit.h"
#include "load/sites.h"
#include "load/weak_values.h"

#include <map>
#include <unordered_map>

namespace civic {
namespace {

class Resolver {
public:
    Resolver(JoinedRows& rows, Dialect dialect, LocationTable& locations, LoadContext& context)
        : rows_(rows), dialect_(dialect), locations_(locations), context_(context),
          checks_(context), sites_(locations, context), nodes_(locations.all().size()) {}

    void run(const std::function<void(size_t)>& progress) {
        progress(0);
        findParents();
        for (uint32_t i = 0; i < nodes_.size(); ++i) {
            if (i > 0 && i % 4096 == 0) {
                progress(i);
            }
            resolveWithAncestors(i);
        }
        sites_.finish();
        // One message for each cause: a building's error is not repeated for its thousand rooms.
        for (const auto& [cause, count] : heirs_of_errors_) {
            context_.checkpoint.pass();
            refuse(cause, quote(entry(cause).id) + " has an error, so " +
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

    const Entry& entry(uint32_t location) const { return locations_.all()[location]; }
    Place place(uint32_t location) const { return context_.place(entry(location).source); }
    /// For a fault that keeps the location from being served.
    void refuse(uint32_t location, const std::string& message) {
        context_.report(costOf(Fault::WholeAddress, rows_.head(location).provenance),
                        entry(location).source, [&] { return message; });
    }

    void findParents() {
        std::map<std::string_view, std::pair<uint32_t, size_t>> missing;
        for (uint32_t i = 0; i < nodes_.size(); ++i) {
            context_.checkpoint.pass();
            const std::string_view parent = rows_.head(i).parent;
            if (parent.empty()) {
                continue;
            }
            nodes_[i].parent = i > 0 && rows_.head(i - 1).parent == parent
                                   ? nodes_[i - 1].parent
                                   : locations_.find(parent);
            if (nodes_[i].parent != NONE) {
                locations_.at(nodes_[i].parent).has_children = true;
            } else {
                nodes_[i].cause = i;
                ++missing.try_emplace(parent, i, 0).first->second.second;
            }
        }
        for (const auto& [name, children] : missing) {
            context_.checkpoint.pass();
            const size_t others = children.second - 1;
            refuse(children.first,
                   "the parent " + quote(name) + " does not exist" +
                       (others == 0 ? "" : " (named by " + counted(others, "more location") + ")") +
                       "; check its id, and that its file is loaded");
        }
    }

    /// Climbs to the nearest ancestor that is resolved, and then works down. It does not recurse,
    /// so that a chain of any length cannot overflow the stack.
    void resolveWithAncestors(uint32_t location) {
        chain_.clear();
        for (; location != NONE && nodes_[location].state == State::Waiting;
             location = nodes_[location].parent) {
            context_.checkpoint.pass();
            nodes_[location].state = State::Climbing;
            chain_.push_back(location);
        }
        if (location != NONE && nodes_[location].state == State::Climbing) {
            const uint32_t last = chain_.back();
            refuse(last, "the parent " + quote(entry(location).id) + " leads back to " +
                             quote(entry(last).id) + "; remove one parent from the loop");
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
        const bool rows_agree = rows_.gather(location, own_);
        if (node.parent != NONE && nodes_[node.parent].cause != NONE) {
            node.cause = nodes_[node.parent].cause;
            ++heirs_of_errors_[node.cause];
            checkLengths(location, own_.address);
            return;
        }
        const bool sound = rows_agree && !rows_.head(location).broken;
        if (node.cause != NONE) {
            checkLengths(location, own_.address);
        } else if (!resolveAddress(location, sound) || !publish(location)) {
            node.cause = location;
        }
    }

    /// Leaves the location's normalized address in address_, if it is sound.
    bool resolveAddress(uint32_t location, bool rows_are_sound) {
        const Node& node = nodes_[location];
        const bool plain =
            node.parent != NONE && !entry(location).has_children && givesOnlyValues(own_);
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
                         place(location).file, context_.diagnostics);
        bool sound = checkLengths(location, own_.address);
        if (parent == nullptr) {
            address_ = own_.address;
        } else {
            node.depth = static_cast<uint8_t>(nodes_[node.parent].depth + 1);
            context_.checkpoint.pass(parent->renditions.size());
            address_ = *parent;
            sound &= inherit(address_, own_, place(location), context_.diagnostics);
        }
        const std::string_view id = entry(location).id;
        if (node.depth > MAX_PARENT_DEPTH) {
            refuse(location,
                   quote(id) + " is more than the limit of 16 parents deep; shorten the chain");
            sound = false;
        }
        // A reader that refused the country, or may have skipped it, has said so already.
        if (address_.country.empty() && !(rows_.head(location).broken &&
                                          (own_.has_country || own_.address.renditions.empty()))) {
            const std::string advice = rows_.takeAdvice(location);
            refuse(location,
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
                    // A table has dropped its overlong weak values already.
                    const Cost cost = costOf(Fault::Value, Provenance(element.provenance.format()));
                    context_.report(cost, {entry(location).source.file, element.line}, [&] {
                        return printable(element.name.label()) + " takes " +
                               counted(octets, "octet") +
                               (octets > element.value.size() ? " with its namespace and name"
                                                              : "") +
                               ", and the limit is 255; shorten it";
                    });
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
                context_.warn(Warning::IgnoredContent, {entry(location).source.file, other->line},
                              [&] {
                                  return "PLC is a registered token with no translations, so " +
                                         quote(other->value) + " is not sent; remove it";
                              });
            }
        }
    }

    void finishAddress(uint32_t location) {
        if (entry(location).has_children) {
            // Children inherit the address as it was before normalize(). That would drop a first
            // language that has no element yet, and an element with no language goes into that.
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
        Entry& published = locations_.at(location);
        std::string_view payload = encode(address_, dialect_, encoded_);
        if (const std::optional<Provenance> dropped =
                payload.size() > MAX_PAYLOAD_OCTETS ? dropWeakElements(address_) : std::nullopt) {
            last_child_.parent = NONE;
            payload = encode(address_, dialect_, encoded_);
            context_.report(costOf(Fault::LongPayload, *dropped), published.source, [&] {
                return quote(published.id) +
                       " is past the limit of 4096 octets with its everyday " +
                       "columns, so they are not used; shorten it";
            });
        }
        if (payload.size() > MAX_PAYLOAD_OCTETS) {
            refuse(location, "the payload of " + quote(published.id) + " takes " +
                                 counted(payload.size(), "octet") +
                                 ", and the limit is 4096; remove translations or extensions");
            return false;
        }
        published.payload = last_payload_ =
            Payload::keep(context_.arena, payload, modelFor(location));
        checks_.check(published, address_, own_.has_country);
        if (rows_.hasSites()) {
            settleSite(location);
        }
        return true;
    }

    /// A payload that the location's can probably share most of its octets with. A parent gets
    /// none, so that its own is stored whole for its children to share.
    Payload modelFor(uint32_t location) const {
        if (entry(location).has_children) {
            return {};
        }
        const uint32_t parent = nodes_[location].parent;
        return parent != NONE ? entry(parent).payload : last_payload_;
    }

    void settleSite(uint32_t location) {
        std::optional<Sites::Parent> parent;
        if (const uint32_t above = nodes_[location].parent; above != NONE) {
            parent.emplace(Sites::Parent{entry(above), inheritable_.at(above)});
        }
        sites_.settle(locations_.at(location), rows_.gatherSite(location), own_, address_,
                      parent ? &*parent : nullptr);
    }

    JoinedRows& rows_;
    Dialect dialect_;
    LocationTable& locations_;
    LoadContext& context_;
    AddressChecks checks_;
    Sites sites_;
    std::vector<Node> nodes_;
    std::unordered_map<uint32_t, Address> inheritable_;
    std::map<uint32_t, size_t> heirs_of_errors_;
    Payload last_payload_;
    /// If address_ is that of a sound child which gives only values: its parent and its elements.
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

void resolve(JoinedRows& rows, Dialect dialect, LocationTable& locations, LoadContext& context,
             const std::function<void(size_t)>& progress) {
    Resolver(rows, dialect, locations, context).run(progress);
}

} // namespace civic
