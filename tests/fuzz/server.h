// What the location server's fuzzers share.
#pragma once

#include "formats/xml/parser.h"
#include "require.h"

namespace civic::fuzz {

/// How many elements a document has of that name. It throws if the document is not well formed.
inline size_t countElements(std::string_view document, std::string_view name) {
    struct Counter final : XmlHandler {
        void open(const XmlTag& tag) override { count += tag.name.local == wanted ? 1U : 0U; }
        void text(std::string_view /*text*/, uint32_t /*line*/) override {}
        void close() override {}

        std::string_view wanted;
        size_t count = 0;
    } counter;
    counter.wanted = name;
    parseXml(document, counter);
    return counter.count;
}

} // namespace civic::fuzz
