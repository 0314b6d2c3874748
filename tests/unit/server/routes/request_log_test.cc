#include "server/routes/request_log.h"

#include "support.h"

namespace civic::server {
namespace {

Request requestWith(const std::string& body) {
    const IpAddress address = IpAddress::fromV4(1);
    return {address, {address, 1}, false, "", "POST", "/held", {}, {}, body};
}

TEST(RequestLog, HidesWhatMayBeSecretAndKeepsTheRest) {
    Request request = requestWith("<a><pin>1234</pin></a>");
    request.parameters = {{"call", "7"}, {"Token", "abc"}};
    request.headers = {{"User-Agent", "phone"}, {"Authorization", "Basic cGJ4OjEyMzQ="}};
    EXPECT_EQ(withoutSecrets(request), "POST /held?call=7&Token=(hidden)\nUser-Agent: phone\n"
                                       "Authorization: (hidden)\n\n<a><pin>****</pin></a>");
}

TEST(RequestLog, HidesASecretInABodyHoweverItIsWritten) {
    for (const auto& [body, logged] : std::vector<std::pair<std::string, std::string>>{
             {"<v:Password>1234</v:Password><b>7</b>",
              "<v:Password (hidden)></v:Password><b>7</b>"},
             {"<a name='token'>1234</a>", "<a (hidden)></a>"},
             {"<secret><![CDATA[1234]]></secret>", "<secret (hidden)></secret>"},
             {"user=a&pwd=1234", " (hidden)>"}}) {
        EXPECT_EQ(withoutSecrets(requestWith(body)), "POST /held\n\n" + logged);
    }
}

} // namespace
} // namespace civic::server
