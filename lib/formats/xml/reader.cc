#include "formats/xml/reader.h"

#include "formats/xml/document.h"

namespace civic {
namespace {

/// Chooses the reader by the top element.
class AnyDocument : public XmlHandler {
public:
    AnyDocument(std::string_view path, const LocationSink& sink,
                std::vector<TableDescription>& tables, Diagnostics& diagnostics)
        : path_(path), sink_(sink), tables_(tables), diagnostics_(diagnostics) {}

    void open(const XmlTag& tag) override {
        if (!reader_) {
            reader_ = tag.name.is("locations")
                          ? makeLocationsReader(path_, sink_, tables_, diagnostics_)
                          : makeStandardReader(path_, sink_, diagnostics_);
        }
        reader_->open(tag);
    }
    void text(std::string_view text, uint32_t line) override { reader_->text(text, line); }
    void close() override { reader_->close(); }
    void finish() { reader_->finish(); }

private:
    std::string_view path_;
    const LocationSink& sink_;
    std::vector<TableDescription>& tables_;
    Diagnostics& diagnostics_;
    std::unique_ptr<XmlDocument> reader_;
};

} // namespace

void readXml(TextFile& file, std::string_view path, const LocationSink& sink,
             std::vector<TableDescription>& tables, Diagnostics& diagnostics) {
    AnyDocument document(path, sink, tables, diagnostics);
    parseXml(file, document);
    document.finish();
}

} // namespace civic
