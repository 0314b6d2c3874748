#include "server/access/subject.h"

#include "base/hex.h"
#include "base/text.h"
#include "support.h"

namespace civic::server {
namespace {

const IpAddress SOURCE = IpAddress::parse("192.0.2.10").value();
const Requester STRANGER{SOURCE, false, false}, PHONE{SOURCE, false, true},
    PBX{SOURCE, true, false};
const std::string OWN_MAC = "mac=00-00-5E-00-53-01", OTHER_MAC = "mac=00:00:5e:00:53:02";

/// From "ip=192.0.2.1 mac=...". Any other word stands for an identifier that no lease knows.
Naming naming(std::string_view words) {
    Naming result;
    for (const std::string_view word : split(words, " ")) {
        result.has_device = true;
        if (const auto kind = Identifier::kindNamed(word.substr(0, word.find('=')))) {
            result.add(*kind, word.substr(word.find('=') + 1));
        }
    }
    return result;
}

/// Whom Kea is asked about, and which identifier is repeated. The lease that it finds has OWN_MAC.
std::string outcome(const Requester& requester, const std::string& words, bool has_lease = true) {
    LocatedDevice found;
    found.hw_address = has_lease ? "00:00:5e:00:53:01" : "";
    Subject subject = subjectOf(naming(words), requester);
    if (subject.verdict == Subject::Verdict::Allowed) {
        subject = confirmed(subject, naming(words), requester, found);
    }
    if (subject.verdict != Subject::Verdict::Allowed) {
        return std::array{"", "stranger", "someone else", "unusable"}.at(
            static_cast<size_t>(subject.verdict));
    }
    const std::string& octets = subject.asked.octets;
    return (octets.size() == 6 ? toHex(octets) : IpAddress(octets).text()) +
           (subject.named ? " as " + std::string(subject.named->name()) : "") +
           (subject.may_use_subnet ? "" : " by lease");
}

TEST(Subject, AStrangerIsRefusedWhateverItNames) {
    for (const char* const words : {"", "ip=192.0.2.10", "ip=nonsense"}) {
        EXPECT_EQ(outcome(STRANGER, words), "stranger");
    }
}

TEST(Subject, APhoneIsAnsweredOnlyAboutItself) {
    EXPECT_EQ(outcome(PHONE, ""), "192.0.2.10");
    EXPECT_EQ(outcome(PHONE, "nai"), "192.0.2.10");
    EXPECT_EQ(outcome(PHONE, "ip=2001:db8::1 ip=192.0.2.10"), "192.0.2.10 as ip");
    EXPECT_EQ(outcome(PHONE, "uri=sip:1001@192.0.2.10"), "192.0.2.10 as uri");
    EXPECT_EQ(outcome(PHONE, OTHER_MAC + " " + OWN_MAC), "192.0.2.10 as mac");
    EXPECT_EQ(outcome(PHONE, OWN_MAC + " uri=sip:1001@192.0.2.5"), "192.0.2.10 as mac");
    EXPECT_EQ(outcome(PHONE, "ip=192.0.2.10 " + OWN_MAC, false), "192.0.2.10 as ip");
    for (const std::string& words :
         {OTHER_MAC, "ip=192.0.2.10 " + OTHER_MAC, "ip=192.0.2.11 " + OWN_MAC,
          std::string("uri=sip:192.0.2.11"), std::string("duid=00030001aabbccddeeff")}) {
        EXPECT_EQ(outcome(PHONE, words), "someone else") << words;
    }
    EXPECT_EQ(outcome(PHONE, OWN_MAC, false), "someone else");
    EXPECT_EQ(outcome(PHONE, "uri=sip:1001@example.org"), "unusable");
}

TEST(Subject, AUserMayNameAnyOneDevice) {
    EXPECT_EQ(outcome(PBX, "ip=192.0.2.11 ip=2001:db8::1"), "192.0.2.11 as ip");
    EXPECT_EQ(outcome(PBX, "uri=sip:192.0.2.5 ip=192.0.2.11 " + OWN_MAC), "192.0.2.11 as ip");
    EXPECT_EQ(outcome(PBX, OWN_MAC), "00005e005301 as mac");
    for (const std::string& words :
         {std::string("ip=192.0.2.11 ip=192.0.2.12"), OWN_MAC + " " + OTHER_MAC,
          "ip=192.0.2.11 " + OTHER_MAC, std::string("ip=192.0.2.11 mac=nonsense")}) {
        EXPECT_EQ(outcome(PBX, words), "unusable") << words;
    }
}

TEST(Subject, APbxNeverGetsItsOwnRoomForACaller) {
    for (const char* const words : {"nai", "uri=sip:1001@example.org", "ip=", "ip=nonsense"}) {
        EXPECT_EQ(outcome(PBX, words), "unusable") << words;
    }
    // From has the PBX's own address as its domain, unless the script names the packet's source.
    EXPECT_EQ(outcome(PBX, "uri=sip:1001@192.0.2.10"), "unusable");
    EXPECT_EQ(outcome(PBX, "uri=sip:192.0.2.10"), "192.0.2.10 as uri by lease");
    EXPECT_EQ(outcome(PBX, ""), "192.0.2.10 by lease");
    EXPECT_EQ(outcome({SOURCE, true, true}, ""), "192.0.2.10");
}

TEST(Naming, AUrisHostCountsOnlyIfItIsPlainlyAnAddress) {
    for (const char* const uri :
         {"sip:192.0.2.11", "sips:1001@192.0.2.11:5061;transport=tls", "<sip:a;b?c@192.0.2.11>",
          "sip:192.0.2.99@192.0.2.11", "https://192.0.2.11:8443/a@192.0.2.99"}) {
        EXPECT_EQ(outcome(PBX, "uri=" + std::string(uri)), "192.0.2.11 as uri") << uri;
    }
    for (const char* const uri : {"sip:2001:db8::11", "sip:1001@[2001:db8::11]:5060"}) {
        EXPECT_EQ(outcome(PBX, "uri=" + std::string(uri)), "2001:db8::11 as uri") << uri;
    }
    for (const char* const uri : {"sip:192.0.2.11@example.org", "sip:a@192.0.2.99;@192.0.2.11",
                                  "sip:192.0.2.11.example.org", "tel:+15305550100", "sip:", ""}) {
        EXPECT_EQ(outcome(PBX, "uri=" + std::string(uri)), "unusable") << uri;
    }
}

} // namespace
} // namespace civic::server
