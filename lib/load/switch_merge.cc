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
    Merger(MergedSwitches& merged, LoadContext& context)
        : mentions_(merged.mentions), outcomes_(merged.outcomes), table_(merged.table),
          context_(context) {}

    void run() {
        std::vector<Group> named;
        std::unordered_map<std::string, size_t> by_name;
        for (Mention& mention : mentions_) {
            context_.checkpoint.pass();
            if (mention.cells.name.empty()) {
                nameless_.push_back(&mention);
                continue;
            }
            const size_t position =
                by_name.try_emplace(toLower(mention.cells.name), named.size()).first->second;
            named.resize(std::max(named.size(), position + 1));
            named[position].push_back(&mention);
        }
        // SwitchTable::add() needs those that are known by their names alone first.
        std::stable_partition(named.begin(), named.end(), [&](const Group& group) {
            context_.checkpoint.pass();
            return std::none_of(group.begin(), group.end(),
                                [](const Mention* mention) { return mention->cells.hasIds(); });
        });
        for (Group& group : named) {
            context_.checkpoint.pass();
            addNamed(std::move(group));
        }
        for (Mention* const mention : nameless_) {
            context_.checkpoint.pass();
            addNameless(*mention);
        }
        for (uint32_t i = 0; i < groups_.size(); ++i) {
            context_.checkpoint.pass();
            finish(i);
        }
    }

private:
    static Cost costBetween(Fault fault, const Mention& a, const Mention& b) {
        return milder(costOf(fault, a.provenance), costOf(fault, b.provenance));
    }

    /// Sets `merged`'s member to the group's one value. False, after a report, if it has two.
    bool merge(const Group& group, Member member, std::string_view column, SwitchCells& merged) {
        const Mention* first = nullptr;
        for (const Mention* const mention : group) {
            context_.checkpoint.pass();
            const std::string& value = mention->cells.*member;
            if (!value.empty() && first == nullptr) {
                first = mention;
                merged.*member = value;
            } else if (!value.empty() && !sameValue(member, value, merged.*member)) {
                const bool is_id =
                    member == &SwitchCells::remote_id || member == &SwitchCells::relay;
                const Fault fault = is_id ? Fault::SwitchIds : Fault::SwitchStyle;
                context_.report(costBetween(fault, *first, *mention), mention->source, [&] {
                    return titleOf(mention->cells) + " has another " + std::string(column) +
                           " at " + context_.where(first->source) +
                           "; make them agree, or give each switch a name of its own";
                });
                return false;
            }
        }
        return true;
    }

    void addNamed(Group group) {
        SwitchCells cells;
        cells.name = group[0]->cells.name;
        if (!merge(group, &SwitchCells::remote_id, "remote-id", cells) ||
            !merge(group, &SwitchCells::relay, "relay", cells)) {
            splitByIds(group);
            return;
        }
        const auto [position, first] = table_.add(std::move(cells));
        groups_.push_back(std::move(group));
        if (first == position) {
            return;
        }
        const Mention& here = identifying(groups_[position]);
        const Mention& there = identifying(groups_[first]);
        table_.at(first).disputed = table_.at(position).disputed = true;
        context_.report(costBetween(Fault::TwinSwitches, there, here), here.source, [&] {
            return titleOf(here.cells) + " cannot be told from " + quote(there.cells.name) +
                   " at " + context_.where(there.source) +
                   "; give each its own remote-id, or the clients of both get no address";
        });
    }

    static const Mention& identifying(const Group& group) {
        const auto found = std::find_if(group.begin(), group.end(), [](const Mention* mention) {
            return mention->cells.hasIds();
        });
        return found != group.end() ? **found : *group[0];
    }

    /// For a name that has been given two sets of ids. Where that costs only the name, a row that
    /// has ids of its own goes on as a mention with no name.
    void splitByIds(const Group& group) {
        SwitchCells shared;
        if (!merge(group, &SwitchCells::style, "style", shared) ||
            !merge(group, &SwitchCells::first_port, "first-port", shared)) {
            return;
        }
        for (Mention* const mention : group) {
            if (SwitchCells& cells = mention->cells;
                cells.hasIds() &&
                costOf(Fault::SwitchIds, mention->provenance).loss == Loss::Value) {
                cells = {{}, cells.remote_id, cells.relay, shared.style, shared.first_port};
                nameless_.push_back(mention);
            }
        }
    }

    void addNameless(Mention& mention) {
        const SwitchCells& cells = mention.cells;
        std::string storage;
        uint32_t position =
            table_.withIdentity({table_.looseRemoteId(cells.remote_id, storage), cells.relay});
        if (position == NONE) {
            position = table_.add({{}, cells.remote_id, cells.relay, {}, {}}).first;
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
            return !(cisco ? mention->cells.style : mention->cells.first_port).empty();
        });
        context_.report(costOf(Fault::SwitchStyle, (*cause)->provenance), (*cause)->source, [&] {
            return titleOf(cells) +
                   (cisco ? " has the style cisco and no first-port; give the last octet "
                            "of port 1's circuit-id, which is 1 on some models and 3 on others"
                          : " has a first-port, which only the style cisco uses; add that "
                            "style, or remove it");
        });
        return false;
    }

    void finish(uint32_t position) {
        const Group& group = groups_[position];
        const bool has_style = setStyle(group, table_.at(position));
        const bool declared = std::any_of(group.begin(), group.end(),
                                          [](const Mention* mention) { return mention->declares; });
        for (const Mention* const mention : group) {
            outcomes_[static_cast<size_t>(mention - mentions_.data())] = {position, declared,
                                                                          has_style};
        }
    }

    std::vector<Mention>& mentions_;
    std::vector<MentionOutcome>& outcomes_;
    SwitchTable& table_;
    LoadContext& context_;
    std::vector<Group> groups_; ///< By position in the table.
    Group nameless_;
};

} // namespace

MergedSwitches mergeSwitches(std::vector<Mention> mentions, LoadContext& context) {
    const size_t count = mentions.size();
    MergedSwitches merged{SwitchTable(count), std::move(mentions),
                          std::vector<MentionOutcome>(count)};
    Merger(merged, context).run();
    return merged;
}

} // namespace civic
