// The base of the readers for our locations format and for standard documents. It keeps track of
// xml:lang, and hands each civicAddress element to an AddressReader.
#pragma once

#include "formats/table/description.h"
#include "formats/xml/address.h"

#include <memory>
#include <string>
#include <vector>

namespace civic {

class XmlDocument : public XmlHandler {
public:
    XmlDocument(std::string_view path, const LocationSink& sink, Diagnostics& diagnostics)
        : path_(path), sink_(sink), builder_(path, Provenance(FileFormat::Xml), diagnostics),
          address_(builder_) {}

    void open(const XmlTag& tag) final {
        if (address_.active()) {
            address_.open(tag);
            return;
        }
        const std::string_view inherited = depth() == 0 ? std::string_view() : languages_.back();
        std::string language(languageOf(tag).value_or(inherited)); // A copy: the vector may move.
        languages_.push_back(std::move(language));
        builder_.moveTo(tag.line);
        if (openOwn(tag) == Content::Address) {
            address_.begin(tag, languages_.back());
            languages_.pop_back();
        }
    }

    void text(std::string_view text, uint32_t line) final {
        if (address_.active()) {
            address_.text(text, line);
        } else {
            textOwn(text, line);
        }
    }

    void close() final {
        if (address_.active()) {
            address_.close();
        } else {
            closeOwn();
            languages_.pop_back();
        }
    }

    virtual void finish() {}

protected:
    enum class Content { Own, Address };

    /// If this returns Content::Address, the element's text, children and end tag go to the
    /// AddressReader, and not to textOwn(), openOwn() and closeOwn().
    virtual Content openOwn(const XmlTag& tag) = 0;
    virtual void textOwn(std::string_view text, uint32_t line) = 0;
    virtual void closeOwn() = 0;

    /// 1 in the top element.
    size_t depth() const { return languages_.size(); }

    std::string_view path_;
    const LocationSink& sink_;
    LocationBuilder builder_;

private:
    AddressReader address_;
    std::vector<std::string> languages_;
};

std::unique_ptr<XmlDocument> makeLocationsReader(std::string_view path, const LocationSink& sink,
                                                 std::vector<TableDescription>& tables,
                                                 Diagnostics& diagnostics);
std::unique_ptr<XmlDocument> makeStandardReader(std::string_view path, const LocationSink& sink,
                                                Diagnostics& diagnostics);

} // namespace civic
