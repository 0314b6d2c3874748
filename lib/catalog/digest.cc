#include "catalog/digest.h"

#include "base/hex.h"
#include "base/octet_buffer.h"
#include "catalog/shields.h"

#include <openssl/evp.h>

#include <charconv>
#include <map>
#include <memory>
#include <set>
#include <stdexcept>

namespace civic {
namespace {

/// The sum of the SHA-256 hashes of some records, which is the same in any order.
class HashSum {
public:
    HashSum() : context_(EVP_MD_CTX_new(), EVP_MD_CTX_free) {
        require(context_ && EVP_DigestInit_ex(context_.get(), EVP_sha256(), nullptr) == 1);
    }

    void addField(std::string_view field) {
        std::array<char, 20> digits{};
        const char* const end = std::to_chars(digits.begin(), digits.end(), field.size()).ptr;
        record_.add({digits.data(), static_cast<size_t>(end - digits.data())});
        record_.add(':');
        record_.add(field);
    }

    void endRecord() {
        std::array<unsigned char, OCTETS> hash{};
        require(EVP_DigestInit_ex(context_.get(), nullptr, nullptr) == 1 &&
                EVP_DigestUpdate(context_.get(), record_.view().data(), record_.view().size()) ==
                    1 &&
                EVP_DigestFinal_ex(context_.get(), hash.data(), nullptr) == 1);
        record_.clear();
        for (size_t i = 0; i < OCTETS; ++i) {
            columns_[i] += hash[i];
        }
    }

    std::string hex() const {
        std::string sum(OCTETS, '\0');
        uint64_t carry = 0;
        for (size_t i = OCTETS; i-- > 0; carry >>= 8U) {
            carry += columns_[i];
            sum[i] = static_cast<char>(carry);
        }
        return toHex(sum);
    }

private:
    static constexpr size_t OCTETS = 32;

    static void require(bool success) {
        if (!success) {
            throw std::runtime_error("OpenSSL cannot compute SHA-256");
        }
    }

    std::unique_ptr<EVP_MD_CTX, decltype(&EVP_MD_CTX_free)> context_;
    OctetBuffer record_;
    std::array<uint64_t, OCTETS> columns_{};
};

void addSent(const Catalog& catalog, const Entry& location, HashSum& sum) {
    Payload::Buffer buffer;
    sum.addField(location.payload.in(buffer));
    if (location.site != 0) {
        const CatalogSite& site = catalog.siteOf(location);
        sum.addField(site.geoloc);
        sum.addField(site.geoconf);
        sum.addField(site.elin);
    }
}

// The records below are for what the locations and their rules do not show. Each is made only where
// it changes what a client gets, so that other files keep the digests that earlier releases gave.

void addRecord(std::initializer_list<std::string_view> fields, HashSum& sum) {
    for (const std::string_view field : fields) {
        sum.addField(field);
    }
    sum.endRecord();
}

/// A rule that leads to two addresses is always in dispute, and so is a subnet, device or class
/// that stands twice. Whether any other is depends on the names of its switch and of its port.
void addDisputes(const Catalog& catalog, HashSum& sum, const Checkpoint& checkpoint) {
    std::map<std::string_view, bool> has_one_address;
    for (const CatalogRule& rule : catalog.rules()) {
        checkpoint.pass();
        if (!rule.conflict) {
            continue;
        }
        const Rule key = Rule::fromKey(rule.key);
        if (goesBy(key.kind) == GoesBy::RelayIds) {
            const Entry& own = catalog.locationOf(rule);
            const Entry& first = catalog.locations()[catalog.findRule(RuleKey(key))->location];
            has_one_address.try_emplace(rule.key, true).first->second &=
                !own.payload.empty() && catalog.sendAlike(own, first);
        }
    }
    for (const auto& [key, one_address] : has_one_address) {
        checkpoint.pass();
        if (one_address) {
            addRecord({"in dispute", key}, sum);
        }
    }
}

/// A subnet's start and its prefix are in dispute if they are in two locations, even with one
/// address. Locations that have no ids do not show that they are two.
void addSplitSubnets(const Catalog& catalog, HashSum& sum, const Checkpoint& checkpoint) {
    if (!catalog.has(RuleKind::NetworkStart)) {
        return;
    }
    for (const CatalogRule& rule : catalog.rules()) {
        checkpoint.pass();
        const Rule key = Rule::fromKey(rule.key);
        const CatalogRule* const start =
            key.kind == RuleKind::Prefix && !rule.conflict
                ? catalog.findRule(RuleKey({RuleKind::NetworkStart, key.value}))
                : nullptr;
        if (start == nullptr || start->conflict || start->location == rule.location) {
            continue;
        }
        const Entry& own = catalog.locationOf(rule);
        const Entry& other = catalog.locations()[start->location];
        if (own.generated_id && other.generated_id && !own.payload.empty() &&
            catalog.sendAlike(own, other)) {
            addRecord({"apart from its start", rule.key}, sum);
        }
    }
}

/// A named port's record shows its switch. Any other switch counts only as shields.h explains.
void addSwitches(const Catalog& catalog, HashSum& sum, const Checkpoint& checkpoint) {
    const Shields shields(catalog, checkpoint);
    std::set<std::string_view> shielding;
    for (const Switch& each : catalog.switches().all()) {
        checkpoint.pass();
        const bool shields_clients =
            !shields.hasPorts(each) && shields.portKeptFrom(each) != nullptr;
        if (shields_clients && shielding.insert(each.identity).second) {
            addRecord({"shield", each.identity}, sum);
        }
        if (each.isKnownByName() && !shields.ownsRule(each) &&
            (shields_clients || shields.ruleFoldedBy(each) != nullptr)) {
            addRecord({"any letter case", each.identity}, sum);
        }
    }
}

/// Switches with one identity may have several styles, and only the first reads the ids.
void addDecoders(const Catalog& catalog, HashSum& sum, const Checkpoint& checkpoint) {
    std::set<const Switch*> decoders;
    for (const CatalogRule& rule : catalog.rules()) {
        checkpoint.pass();
        if (!rule.conflict || rule.port_name == NONE) {
            continue;
        }
        const Switch& decoder = decoderOf(catalog, rule);
        if (!decodeAlike(decoder, catalog.ownerOf(rule)) && decoders.insert(&decoder).second) {
            addRecord({"read as", decoder.identity, decoder.style.text(), decoder.cells.first_port},
                      sum);
        }
    }
}

} // namespace

std::string digestOf(const Catalog& catalog, const Checkpoint& checkpoint) {
    HashSum sum;
    for (const Entry& location : catalog.locations()) {
        checkpoint.pass();
        if (location.skipped) {
            continue;
        }
        // A generated id is a file name and a line, so only the rules of such a location count.
        if (!location.generated_id) {
            sum.addField(location.id);
            addSent(catalog, location, sum);
        }
        for (uint32_t i = 0; i < location.rule_count; ++i) {
            checkpoint.pass();
            const CatalogRule& rule = catalog.rules()[location.first_rule + i];
            sum.addField(rule.key);
            if (rule.port_name != NONE) {
                const Switch& owner = catalog.ownerOf(rule);
                sum.addField(owner.style.text());
                sum.addField(owner.cells.first_port);
            }
            if (location.generated_id) {
                addSent(catalog, location, sum);
                sum.addField("no id");
                sum.endRecord();
            }
        }
        if (!location.generated_id) {
            sum.endRecord();
        }
    }
    if (catalog.isDefaultSuspended() && catalog.has(RuleKind::Default)) {
        addRecord({"default suspended"}, sum);
    }
    addDisputes(catalog, sum, checkpoint);
    addSplitSubnets(catalog, sum, checkpoint);
    addSwitches(catalog, sum, checkpoint);
    addDecoders(catalog, sum, checkpoint);
    return sum.hex();
}

} // namespace civic
