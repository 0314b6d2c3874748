#include "load/pending_rules.h"

#include "base/text.h"
#include "ports/ranges.h"

#include <algorithm>

namespace civic {
namespace {

/// The port_name of a rule whose key is still a list with ranges.
constexpr uint32_t RANGES = NONE - 1;

std::string moduleOf(std::string_view port_key) {
    return std::string(port_key.substr(0, port_key.find('/')));
}

} // namespace

void PendingRules::beginFile() {
    rules_before_file_ = catalog_.rules.size();
    mentions_before_file_ = mentions_.size();
    mentions_in_file_.clear();
    last_mention_ = NONE;
}

void PendingRules::discardFile() {
    catalog_.rules.resize(rules_before_file_);
    mentions_.resize(mentions_before_file_);
    beginFile();
}

uint32_t PendingRules::mentionOf(const PlacedSwitch& placed) {
    // A wiremap has each switch's rows together.
    if (last_mention_ != NONE &&
        mentions_[last_mention_].placed.cells.members() == placed.cells.members() &&
        mentions_[last_mention_].placed.declares == placed.declares) {
        return last_mention_;
    }
    std::string key(1, placed.declares ? 'd' : 'u');
    std::apply(
        [&](const auto&... cell) {
            (key.append(1, static_cast<char>(cell.size())).append(cell), ...);
        },
        placed.cells.members());
    const auto [found, fresh] =
        mentions_in_file_.try_emplace(std::move(key), static_cast<uint32_t>(mentions_.size()));
    if (fresh) {
        mentions_.push_back({placed, static_cast<uint32_t>(catalog_.files.size() - 1)});
    }
    return last_mention_ = found->second;
}

uint32_t PendingRules::portNamed(std::string_view name) {
    std::vector<std::string_view>& names = catalog_.port_names;
    const auto name_at = [&](uint32_t i) { return names[i]; };
    if (names.size() == room_for_ports_) {
        room_for_ports_ = std::max<size_t>(1024, 2 * names.size());
        port_index_ = KeyIndex(room_for_ports_);
        for (uint32_t i = 0; i < names.size(); ++i) {
            checkpoint_.pass();
            port_index_.insert(names[i], i, name_at);
        }
    }
    const uint32_t position =
        port_index_.insert(name, static_cast<uint32_t>(names.size()), name_at);
    if (position == names.size()) {
        names.push_back(catalog_.arena.keep(name));
    }
    return position;
}

void PendingRules::add(const Location& location, uint32_t position) {
    for (const PlacedSwitch& placed : location.switches) {
        checkpoint_.pass();
        mentionOf(placed);
    }
    for (const PlacedRule& placed : location.rules) {
        checkpoint_.pass();
        CatalogRule& rule = catalog_.rules.emplace_back();
        rule.source = {static_cast<uint32_t>(catalog_.files.size() - 1), placed.line};
        rule.location = position;
        rule.everyday = !placed.provenance.isFirm();
        // Until link(), the owner is a mention.
        rule.owner = placed.owner ? mentionOf(location.switches[*placed.owner]) : NONE;
        if (!placed.ranges.empty()) {
            rule.port_name = RANGES;
            rule.key = ranges_.keep(placed.ranges);
            has_ranges_ = true;
        } else if (static_cast<RuleKind>(placed.key[0]) == RuleKind::NamedPort) {
            rule.port_name = portNamed(Rule::fromKey(placed.key).value);
        } else {
            rule.key = catalog_.arena.keep(placed.key);
        }
    }
}

void PendingRules::expandRanges() {
    if (!has_ranges_) {
        return;
    }
    std::deque<CatalogRule> as_read;
    for (as_read.swap(catalog_.rules); !as_read.empty(); as_read.pop_front()) {
        checkpoint_.pass();
        CatalogRule& rule = as_read.front();
        if (rule.port_name != RANGES) {
            catalog_.rules.push_back(rule);
            continue;
        }
        const PortList list = expandPorts(std::exchange(rule.key, {}));
        for (const std::string& name : list.names) {
            checkpoint_.pass();
            rule.port_name = portNamed(name);
            catalog_.rules.push_back(rule);
        }
    }
    ranges_ = Arena();
}

void PendingRules::noteSeries(const CatalogRule& rule, const StyledPort& port) {
    const std::string_view name = catalog_.port_names[rule.port_name];
    const auto [found, fresh] =
        modules_.try_emplace({rule.owner, moduleOf(port.key)}, Module{port.series, rule});
    Module& module = found->second;
    if (fresh) {
        catalog_.switches.at(rule.owner)
            .stems.emplace(moduleOf(port.key), name.substr(0, name.rfind('/') + 1));
    } else if (module.series != port.series && !std::exchange(module.mixed, true)) {
        diagnostics_.error(
            catalog_.place(rule.source),
            "the port " + quote(name) + " is of another type than " +
                quote(catalog_.port_names[module.first.port_name]) + " at " +
                catalog_.place(module.first.source).text() +
                ", and the style cisco cannot tell types apart in one module; list no "
                "uplinks, or that module's clients get no address");
    }
}

bool PendingRules::linkPort(CatalogRule& rule, const Mention& mention) {
    if (!mention.has_style) {
        return false;
    }
    const Switch& owner = catalog_.switches.at(rule.owner);
    const std::string_view name = catalog_.port_names[rule.port_name];
    const StyledPort port = owner.style.read(name);
    if (!port.fault.empty()) {
        // One message for a range.
        if (last_refused_.file != rule.source.file || last_refused_.line != rule.source.line) {
            diagnostics_.error(catalog_.place(rule.source),
                               "the port " + quote(name) + " " + port.fault);
        }
        last_refused_ = rule.source;
        catalog_.default_suspended = true;
        return false;
    }
    if (!port.series.empty()) {
        noteSeries(rule, port);
    }
    rule.key = catalog_.arena.keep(RuleKey({RuleKind::NamedPort, port.key, owner.id()}).view());
    rule.conflict = owner.disputed;
    rule.lenient = mention.placed.isInCsv();
    return true;
}

bool PendingRules::linkIds(CatalogRule& rule, const Mention& mention) {
    const Switch* const owner = rule.owner != NONE ? &catalog_.switches.at(rule.owner) : nullptr;
    const SwitchCells& own = mention.placed.cells;
    // Ids beside the name win over it, so the name is then only a label.
    if (own.hasIds()) {
        if (owner == nullptr || owner->cells.remote_id != own.remote_id ||
            owner->cells.relay != own.relay) {
            rule.owner = NONE;
        }
        rule.conflict = owner != nullptr && owner->disputed && !mention.placed.isInCsv();
        return true;
    }
    if (owner == nullptr) {
        return false;
    }
    if (!mention.declared && reported_undeclared_.insert(rule.owner).second) {
        diagnostics_.warn(Warning::UndeclaredSwitch, catalog_.place(rule.source), [&] {
            return "the switch " + quote(own.name) +
                   " is not declared, so its circuit-ids match only if it sends that name as its "
                   "remote-id; declare it, with the remote-id or relay that it has";
        });
    }
    Rule finished = Rule::fromKey(rule.key);
    finished.switch_id.remote_id =
        owner->isKnownByName() ? owner->folded_name : owner->cells.remote_id;
    finished.switch_id.relay = owner->cells.relay;
    rule.key = catalog_.arena.keep(RuleKey(finished).view());
    rule.conflict = owner->disputed;
    rule.lenient = mention.placed.isInCsv();
    return true;
}

void PendingRules::link() {
    if (mentions_.empty()) {
        return;
    }
    mergeMentions(mentions_, catalog_, diagnostics_, checkpoint_);
    auto kept = catalog_.rules.begin();
    for (CatalogRule& rule : catalog_.rules) {
        checkpoint_.pass();
        if (rule.owner != NONE) {
            const Mention& mention = mentions_[rule.owner];
            rule.owner = mention.owner;
            if (!(rule.port_name != NONE ? linkPort(rule, mention) : linkIds(rule, mention))) {
                continue;
            }
        }
        *kept++ = rule;
    }
    catalog_.rules.erase(kept, catalog_.rules.end());

    // We cannot know which of a module's two types is the one whose ids we would decode.
    if (std::any_of(modules_.begin(), modules_.end(),
                    [](const auto& each) { return each.second.mixed; })) {
        for (CatalogRule& rule : catalog_.rules) {
            checkpoint_.pass();
            const auto found = modules_.find({rule.owner, moduleOf(Rule::fromKey(rule.key).value)});
            rule.conflict |=
                rule.port_name != NONE && found != modules_.end() && found->second.mixed;
        }
    }
}

} // namespace civic
