#include "compare/spellings.h"

#include "base/hex.h"
#include "base/text.h"
#include "catalog/shields.h"
#include "ports/ids.h"

namespace civic {
namespace {

using Texts = std::vector<std::string>;

/// Ids with the same loose form. The last is one that hardly any file would spell out.
Texts looseSpellingsOf(std::string_view id) {
    const std::string loose = looseFormOf(id);
    if (isPlainText(loose)) {
        return {loose, loose + '\0', '"' + loose + '"'};
    }
    return {loose, toHex(loose, ":"), '"' + toHex(loose) + '"'};
}

/// Enough ways to send a port that any two styles read one of them differently.
Texts circuitIdsOfPort(const Style& style, const std::string& name, std::string_view key) {
    Texts ids;
    const auto add_as_sent = [&](const std::string& spelling) {
        if (style.read(spelling).key == key) {
            ids.push_back(style.circuitIdOf(spelling));
        }
    };
    add_as_sent(name);
    add_as_sent(std::string(key));
    const std::string sent = ids.empty() ? name : ids[0];
    if (style.kind() == Style::Kind::Cisco && sent.size() == 6) {
        ids.push_back(sent.substr(0, 2) + "\x0f\xff" + sent.substr(4)); // On a reserved VLAN.
    }
    if (style.kind() == Style::Kind::Procurve && sent.size() == 2) {
        ids.push_back(sent.substr(1));
    }
    ids.insert(ids.end(), {name, name + ":0", name + ".0", "host:" + name, "host eth " + name,
                           toUpper(sent), toLower(sent), std::string(key)});
    // Last, one that no circuit-id rule is likely to take first.
    add_as_sent(" " + name);
    ids.push_back(" " + name);

    Texts read_as_port;
    for (const std::string& id : ids) {
        if (style.keyIn(id) == key) {
            addOnce(read_as_port, id);
        }
    }
    return read_as_port;
}

} // namespace

std::string looseFormOf(std::string_view id) {
    std::string storage;
    return std::string(looseId(id, storage));
}

Texts letterCasesOf(const std::string& name) {
    std::string mixed = toLower(name);
    mixed.front() = upper(mixed.front());
    Texts names{name};
    for (const std::string& other : {toLower(name), toUpper(name), mixed}) {
        addOnce(names, other);
    }
    return names;
}

std::string foldedId(std::string_view remote_id) {
    return toLower(looseFormOf(remote_id));
}

Texts remoteIdsLike(const std::string& remote_id) {
    if (remote_id.empty()) {
        return {};
    }
    Texts ids = looseSpellingsOf(remote_id);
    if (const std::string loose = ids[0]; isPlainText(loose)) {
        for (const std::string& id : letterCasesOf(loose)) {
            addOnce(ids, id);
        }
    }
    return ids;
}

Texts circuitIdsOf(const Catalog& catalog, const CatalogRule& each) {
    const Rule rule = catalog.spelt(each);
    if (rule.kind == RuleKind::NamedPort) {
        return circuitIdsOfPort(decoderOf(catalog, each).style, std::string(rule.port_name),
                                rule.value);
    }
    return rule.kind == RuleKind::Port ? looseSpellingsOf(rule.value) : Texts();
}

} // namespace civic
