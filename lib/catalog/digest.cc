#include "catalog/digest.h"

#include "base/hex.h"
#include "base/octet_buffer.h"

#include <openssl/evp.h>

#include <charconv>
#include <memory>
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

} // namespace

std::string digestOf(const Catalog& catalog, const Checkpoint& checkpoint) {
    HashSum sum;
    for (const Entry& location : catalog.locations) {
        checkpoint.pass();
        if (location.isSkipped()) {
            continue;
        }
        // A generated id is a file name and a line, so only the rules of such a location count.
        if (!location.generated_id) {
            sum.addField(location.id);
            addSent(catalog, location, sum);
        }
        for (uint32_t i = 0; i < location.rule_count; ++i) {
            checkpoint.pass();
            const CatalogRule& rule = catalog.rules[location.first_rule + i];
            sum.addField(rule.key);
            if (rule.port_name != NONE) {
                const Switch& owner = catalog.switches.all()[rule.owner];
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
    if (catalog.default_suspended && catalog.has(RuleKind::Default)) {
        sum.addField("default suspended");
        sum.endRecord();
    }
    return sum.hex();
}

} // namespace civic
