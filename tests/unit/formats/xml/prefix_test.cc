#include "support.h"

namespace civic::test {

TEST(UndeclaredPrefix, IsNamedOnElementsAndAttributes) {
    const std::map<std::string, std::string> bodies{
        {"<dm:device/>", "'dm'; add xmlns:dm=\"urn:ietf:params:xml:ns:pidf:data-model\""},
        {"<x:a xml:lang='en' b=\"c:d>'\" x:e='' mine:f=''/>", "'mine'; declare it"},
        {"<own:a\n late:b='' xmlns:own='urn:x'/>", "'late'"},
        {"<location id='a' xmlns:gone='urn:x'/><gone:a/>", "'gone'"},
        {"<far:a b='" + std::string(65500, 'c') + "'/>", "'far'"}};
    for (const auto& [body, message] : bodies) {
        EXPECT_THAT(loadXml("<locations xmlns:x='urn:x'>" + body + "</locations>").errors,
                    HasSubstr("a namespace prefix is not declared: " + message));
    }
}

} // namespace civic::test
