#include "load/switch_merge.h"

#include "base/text.h"
#include "ports/ids.h"

#include <algorithm>
#include <unordered_map>

namespace civic {
namespace {

using Group = std::vector<Mention*>;
using Member = std::string SwitchCells::*;

bool sameValue(Member member, const std::string& a, const std::string& b) {
    std::string storage_a;
    std::string storage_b;
    return member == &SwitchCells::remote_id ? looseId(a, storage_a) == looseId(b, storage_b)
                                             : a == b;
}

std::string titleOf(const SwitchCells& cells) {
    return cells.name.empty() ? "the " + Rule::forSwitch(cells).text()
                              : "the switch " + quote(cells.name);
}

class Merger {
public:
    Merger(Catalog& catalog, Diagnostics& diagnostics, const Checkpoint& checkpoint)
        : catalog_(catalog), diagnostics_(diagnostics), checkpoint_(checkpoint) {}

    void run(std::vector<Mention>& mentions) {
        catalog_.switches = SwitchTable(mentions.size());
        std::vector<Group> named;
        std::unordered_map<std::string, size_t> by_name;
        for (Mention& mention : mentions) {
            checkpoint_.pass();
            if (mention.placed.cells.name.empty()) {
                nameless_.push_back(&mention);
                continue;
            }
            const size_t position =
                by_name.try_emplace(toLower(mention.placed.cells.name), named.size()).first->second;
            named.resize(std::max(named.size(), position + 1));
            named[position].push_back(&mention);
        }
        std::stable_partition(named.begin(), named.end(), [&](const Group& group) {
            checkpoint_.pass();
            return std::none_of(group.begin(), group.end(), [](const Mention* mention) {
                return mention->placed.cells.hasIds();
            });
        });
        for (Group& group : named) {
            checkpoint_.pass();
            addNamed(std::move(group));
        }
        for (Mention* const mention : nameless_) {
            checkpoint_.pass();
            addNameless(*mention);
        }
        for (uint32_t i = 0; i < groups_.size(); ++i) {
            checkpoint_.pass();
            finish(i);
        }
    }

private:
    Place placeOf(const Mention& mention) const {
        return catalog_.place({mention.file, mention.placed.line});
    }

    /// Sets `merged`'s member to the group's one value. False, after a report, if it has two.
    bool merge(const Group& group, Member member, std::string_view column, SwitchCells& merged) {
        const Mention* first = nullptr;
        for (const Mention* const mention : group) {
            checkpoint_.pass();
            const std::string& value = mention->placed.cells.*member;
            if (!value.empty() && first == nullptr) {
                first = mention;
                merged.*member = value;
            } else if (!value.empty() && !sameValue(member, value, merged.*member)) {
                const bool is_id =
                    member == &SwitchCells::remote_id || member == &SwitchCells::relay;
                const bool lenient =
                    is_id && (mention->placed.isInCsv() || first->placed.isInCsv());
                reportDispute(lenient, placeOf(*mention),
                              titleOf(mention->placed.cells) + " has another " +
                                  std::string(column) + " at " + placeOf(*first).text() +
                                  "; make them agree, or give each switch a name of its own",
                              diagnostics_);
                catalog_.default_suspended |= !lenient;
                return false;
            }
        }
        return true;
    }

    void addNamed(Group group) {
        SwitchCells cells;
        cells.name = group[0]->placed.cells.name;
        if (!merge(group, &SwitchCells::remote_id, "remote-id", cells) ||
            !merge(group, &SwitchCells::relay, "relay", cells)) {
            splitByIds(group);
            return;
        }
        const auto [position, first] = catalog_.switches.add(std::move(cells));
        groups_.push_back(std::move(group));
        if (first == position) {
            return;
        }
        const Mention& here = identifying(groups_[position]);
        const Mention& there = identifying(groups_[first]);
        catalog_.switches.at(first).disputed = catalog_.switches.at(position).disputed = true;
        reportDispute(here.placed.isInCsv() || there.placed.isInCsv(), placeOf(here),
                      titleOf(here.placed.cells) + " cannot be told from " +
                          quote(there.placed.cells.name) + " at " + placeOf(there).text() +
                          "; give each its own remote-id, or the clients of both get no address",
                      diagnostics_);
    }

    static const Mention& identifying(const Group& group) {
        const auto found = std::find_if(group.begin(), group.end(), [](const Mention* mention) {
            return mention->placed.cells.hasIds();
        });
        return found != group.end() ? **found : *group[0];
    }

    /// A name that stands for two switches is of no use, but a row's own ids still say where it is.
    void splitByIds(const Group& group) {
        SwitchCells shared;
        if (!merge(group, &SwitchCells::style, "style", shared) ||
            !merge(group, &SwitchCells::first_port, "first-port", shared)) {
            return;
        }
        for (Mention* const mention : group) {
            if (SwitchCells& cells = mention->placed.cells;
                mention->placed.isInCsv() && cells.hasIds()) {
                cells = {{}, cells.remote_id, cells.relay, shared.style, shared.first_port};
                nameless_.push_back(mention);
            }
        }
    }

    void addNameless(Mention& mention) {
        const SwitchCells& cells = mention.placed.cells;
        std::string storage;
        uint32_t position = catalog_.switches.withIdentity(
            {catalog_.switches.looseRemoteId(cells.remote_id, storage), cells.relay});
        if (position == NONE) {
            position = catalog_.switches.add({{}, cells.remote_id, cells.relay, {}, {}}).first;
            groups_.emplace_back();
        }
        groups_[position].push_back(&mention);
    }

    bool setStyle(const Group& group, Switch& owner) {
        SwitchCells& cells = owner.cells;
        if (!merge(group, &SwitchCells::style, "style", cells) ||
            !merge(group, &SwitchCells::first_port, "first-port", cells)) {
            return false;
        }
        owner.style = Style::parse(cells.style).value_or(Style());
        owner.style.setFirstPort(static_cast<uint8_t>(parseNumber(cells.first_port).value_or(1)));
        const bool cisco = owner.style.kind() == Style::Kind::Cisco;
        if (cisco != cells.first_port.empty()) {
            return true;
        }
        const auto cause = std::find_if(group.begin(), group.end(), [&](const Mention* mention) {
            return !(cisco ? mention->placed.cells.style : mention->placed.cells.first_port)
                        .empty();
        });
        diagnostics_.error(
            placeOf(**cause),
            titleOf(cells) +
                (cisco ? " has the style cisco and no first-port; give the last octet "
                         "of port 1's circuit-id, which is 1 on some models and 3 on others"
                       : " has a first-port, which only the style cisco uses; add that "
                         "style, or remove it"));
        catalog_.default_suspended = true;
        return false;
    }

    void finish(uint32_t position) {
        const Group& group = groups_[position];
        const bool has_style = setStyle(group, catalog_.switches.at(position));
        const bool declared = std::any_of(group.begin(), group.end(), [](const Mention* mention) {
            return mention->placed.declares;
        });
        for (Mention* const mention : group) {
            mention->owner = position;
            mention->declared = declared;
            mention->has_style = has_style;
        }
    }

    Catalog& catalog_;
    Diagnostics& diagnostics_;
    const Checkpoint& checkpoint_;
    std::vector<Group> groups_; ///< By position in the catalog's switches.
    Group nameless_;
};

} // namespace

void reportDispute(bool lenient, Place place, const std::string& message,
                   Diagnostics& diagnostics) {
    if (lenient) {
        diagnostics.warn(Warning::DisputedPort, place, [&] { return message; });
    } else {
        diagnostics.error(place, message);
    }
}

void mergeMentions(std::vector<Mention>& mentions, Catalog& catalog, Diagnostics& diagnostics,
                   const Checkpoint& checkpoint) {
    Merger(catalog, diagnostics, checkpoint).run(mentions);
}

} // namespace civic
