#include "load/pending_rules.h"

#include "ports/ranges.h"

#include <algorithm>

namespace civic {

void PendingRules::beginFile() {
    rules_before_file_ = contents_.rules.size();
    mentions_before_file_ = contents_.mentions.size();
    mentions_in_file_.clear();
    last_mention_ = NONE;
}

void PendingRules::discardFile() {
    contents_.rules.resize(rules_before_file_);
    contents_.mentions.resize(mentions_before_file_);
    while (!ranges_.empty() && ranges_.back().rule >= rules_before_file_) {
        ranges_.pop_back();
    }
    beginFile();
}

uint32_t PendingRules::mentionOf(const PlacedSwitch& placed) {
    std::vector<Mention>& mentions = contents_.mentions;
    // A wiremap has each switch's rows together.
    if (last_mention_ != NONE &&
        mentions[last_mention_].cells.members() == placed.cells.members() &&
        mentions[last_mention_].declares == placed.declares) {
        return last_mention_;
    }
    std::string key(1, placed.declares ? 'd' : 'u');
    std::apply(
        [&](const auto&... cell) {
            (key.append(1, static_cast<char>(cell.size())).append(cell), ...);
        },
        placed.cells.members());
    const auto [found, fresh] =
        mentions_in_file_.try_emplace(std::move(key), static_cast<uint32_t>(mentions.size()));
    if (fresh) {
        mentions.push_back(
            {placed.cells, context_.files.inLast(placed.line), placed.provenance, placed.declares});
    }
    return last_mention_ = found->second;
}

uint32_t PendingRules::portNamed(std::string_view name) {
    std::vector<std::string_view>& names = contents_.port_names;
    const auto name_at = [&](uint32_t i) { return names[i]; };
    if (names.size() == port_index_capacity_) {
        port_index_capacity_ = std::max<size_t>(1024, 2 * names.size());
        port_index_ = KeyIndex(port_index_capacity_);
        for (uint32_t i = 0; i < names.size(); ++i) {
            context_.checkpoint.pass();
            port_index_.insert(names[i], i, name_at);
        }
    }
    const uint32_t position =
        port_index_.insert(name, static_cast<uint32_t>(names.size()), name_at);
    if (position == names.size()) {
        names.push_back(context_.arena.keep(name));
    }
    return position;
}

void PendingRules::add(const Location& location, uint32_t row) {
    for (const PlacedSwitch& placed : location.switches) {
        context_.checkpoint.pass();
        mentionOf(placed);
    }
    for (const PlacedRule& placed : location.rules) {
        context_.checkpoint.pass();
        PendingRule& rule = contents_.rules.emplace_back();
        rule.source = context_.files.inLast(placed.line);
        rule.row = row;
        rule.provenance = placed.provenance;
        rule.mention = placed.owner ? mentionOf(location.switches[*placed.owner]) : NONE;
        if (!placed.ranges.empty()) {
            ranges_.push_back({contents_.rules.size() - 1, ranges_text_.keep(placed.ranges)});
        } else if (Rule::kindOf(placed.key) == RuleKind::NamedPort) {
            rule.port_name = portNamed(Rule::fromKey(placed.key).value);
        } else {
            rule.key = context_.arena.keep(placed.key);
        }
    }
}

void PendingRules::expandRanges() {
    if (ranges_.empty()) {
        return;
    }
    std::deque<PendingRule> as_read;
    as_read.swap(contents_.rules);
    for (size_t position = 0; !as_read.empty(); as_read.pop_front(), ++position) {
        context_.checkpoint.pass();
        PendingRule& rule = as_read.front();
        if (ranges_.empty() || ranges_.front().rule != position) {
            contents_.rules.push_back(rule);
            continue;
        }
        const PortList list = expandPorts(ranges_.front().text);
        ranges_.pop_front();
        for (const std::string& name : list.names) {
            context_.checkpoint.pass();
            rule.port_name = portNamed(name);
            contents_.rules.push_back(rule);
        }
    }
    ranges_text_ = Arena();
}

} // namespace civic
