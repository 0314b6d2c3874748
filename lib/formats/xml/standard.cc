// Reads the standard documents that hold an address: a bare civicAddress, PIDF-LO (RFC 4119, RFC
// 5491) or a LoST request (RFC 5222).
#include "base/text.h"
#include "formats/xml/document.h"
#include "formats/xml/shape.h"

#include <algorithm>
#include <filesystem>

namespace civic {
namespace {

/// A document may hold several addresses, and which of them counts is known only at the end. A
/// fault in an address that we ignore is not an error, so the builder reports to this side list. It
/// is a base class so that it is constructed before XmlDocument, which refers to it.
struct SideList {
    Diagnostics findings_;
};

class StandardReader : private SideList, public XmlDocument {
public:
    StandardReader(std::string_view path, const LocationSink& sink, Diagnostics& diagnostics)
        : XmlDocument(path, sink, findings_), diagnostics_(diagnostics) {}

    void finish() override {
        if (!chosen_) {
            throw FileError(top_line_,
                            "there is no address of a device in this <" + printable(top_) +
                                ">; use <locations>, a civicAddress, PIDF-LO or a LoST request");
        }
        diagnostics_.absorb(findings_);
        Location& location = builder_.location();
        if (ignored_line_ != 0) {
            diagnostics_.warn(Warning::IgnoredContent, {path_, ignored_line_}, [&] {
                return "the document gives several locations, and only the address at line " +
                       std::to_string(location.line) + " counts (RFC 5491); remove the others";
            });
        }
        takeShape(location);
        location.id = collapse(withoutControls(std::filesystem::path(path_).stem().string()));
        sink_(location);
    }

private:
    /// An element, such as a PIDF <device>, whose civicAddress elements are one place in several
    /// languages. The holder of the lowest rank counts: a device, then a tuple, then a person.
    struct Holder {
        size_t rank;
        size_t serial;
    };

    struct Ancestor {
        std::string name;
        size_t serial;
    };

    struct Shape {
        ShapeReader reader;
        size_t holder;
        uint32_t line;
    };

    /// Takes the position from the first shape in the same holder as the chosen address. Any other
    /// shape may be another place, and gets a warning.
    void takeShape(Location& location) {
        for (const Shape& shape : shapes_) {
            ParsedPosition parsed = shape.reader.position();
            if (shape.holder != chosen_.value().serial || location.position_line != 0) {
                parsed = {std::nullopt,
                          "this shape is not the first beside the address that counts, "
                          "and may be another place; keep one, in the same location-info"};
            } else {
                location.site.position = parsed.position;
                location.position_line = shape.line;
            }
            if (!parsed.position) {
                diagnostics_.warn(Warning::UnusedCoordinates, {path_, shape.line},
                                  [&] { return parsed.fault; });
            }
        }
    }

    bool inShape() const { return !shapes_.empty() && shapes_.back().reader.active(); }

    Content openOwn(const XmlTag& tag) override {
        constexpr size_t MOST_SHAPES = 100;
        if (!inShape() && depth() > 1 && ShapeReader::isShape(tag.name) &&
            shapes_.size() < MOST_SHAPES) {
            if (const std::optional<Holder> holder = holderHere()) {
                shapes_.push_back({{}, holder->serial, tag.line});
                shapes_.back().reader.open(tag);
            }
        } else if (inShape() && !tag.name.is("civicAddress")) {
            shapes_.back().reader.open(tag);
        }
        if (depth() == 1) {
            top_ = tag.name.local;
            top_line_ = tag.line;
        }
        if (tag.name.is("civicAddress")) {
            const std::optional<Holder> holder = holderHere();
            if (holder && choose(*holder, tag.line)) {
                return Content::Address;
            }
            if (inShape()) {
                shapes_.back().reader.open(tag);
            }
        }
        ancestors_.push_back({toLower(tag.name.local), ++serial_});
        return Content::Own;
    }

    void textOwn(std::string_view text, uint32_t line) override {
        if (inShape()) {
            shapes_.back().reader.text(text, line);
        }
    }

    void closeOwn() override {
        if (inShape()) {
            shapes_.back().reader.close();
        }
        ancestors_.pop_back();
    }

    const Ancestor* within(std::string_view name) const {
        const auto found =
            std::find_if(ancestors_.begin(), ancestors_.end(),
                         [&](const Ancestor& ancestor) { return ancestor.name == name; });
        return found == ancestors_.end() ? nullptr : &*found;
    }

    std::optional<Holder> holderHere() const {
        if (ancestors_.empty()) {
            return Holder{0, 0};
        }
        if (ancestors_.size() == 2 && ancestors_[1].name == "location" &&
            (ancestors_[0].name == "findservice" ||
             ancestors_[0].name == "listservicesbylocation")) {
            return Holder{0, ancestors_[1].serial};
        }
        // An address inside relative-location is a reference point (RFC 7035).
        if (within("location-info") == nullptr || within("relative-location") != nullptr) {
            return std::nullopt;
        }
        size_t rank = 0;
        for (const std::string_view component : {"device", "tuple", "person"}) {
            if (const Ancestor* const ancestor = within(component)) {
                return Holder{rank, ancestor->serial};
            }
            ++rank;
        }
        return Holder{rank, within("location-info")->serial};
    }

    bool choose(const Holder& holder, uint32_t line) {
        if (chosen_ && holder.serial == chosen_->serial) {
            return true;
        }
        if (chosen_ && holder.rank >= chosen_->rank) {
            ignored_line_ = line;
            return false;
        }
        if (chosen_) {
            ignored_line_ = builder_.location().line;
        }
        chosen_ = holder;
        findings_ = Diagnostics(Diagnostics::UNLIMITED, Diagnostics::UNLIMITED);
        builder_.start(line);
        return true;
    }

    Diagnostics& diagnostics_;
    std::vector<Ancestor> ancestors_;
    std::vector<Shape> shapes_;
    size_t serial_ = 0;
    std::optional<Holder> chosen_;
    uint32_t ignored_line_ = 0;
    std::string top_;
    uint32_t top_line_ = 0;
};

} // namespace

std::unique_ptr<XmlDocument> makeStandardReader(std::string_view path, const LocationSink& sink,
                                                Diagnostics& diagnostics) {
    return std::make_unique<StandardReader>(path, sink, diagnostics);
}

} // namespace civic
