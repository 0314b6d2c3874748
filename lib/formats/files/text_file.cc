#include "formats/files/text_file.h"

#include "base/text.h"

#include <array>
#include <cerrno>
#include <cstring>

namespace civic {
namespace {

using namespace std::string_view_literals;

iconv_t openConverter(const std::string& name) {
    // A suffix such as //IGNORE would make iconv drop characters silently.
    if (name.empty() || name.find_first_of("/\0"sv) != std::string::npos) {
        return nullptr;
    }
    iconv_t converter = iconv_open("UTF-8", name.c_str());
    if (reinterpret_cast<intptr_t>(converter) == -1) {
        throwIfOutOfMemory(errno);
        return nullptr;
    }
    return converter;
}

size_t skipAscii(std::string_view text, size_t offset) {
    for (uint64_t word = 0; offset + sizeof word <= text.size(); offset += sizeof word) {
        std::memcpy(&word, &text[offset], sizeof word);
        if ((word & 0x8080808080808080ULL) != 0) {
            break;
        }
    }
    while (offset < text.size() && octetAt(text, offset) < 0x80) {
        ++offset;
    }
    return offset;
}

} // namespace

bool isArchive(std::string_view head) {
    return startsWith(head, "PK\3\4") || startsWith(head, "\xd0\xcf\x11\xe0");
}

bool isKnownEncoding(const std::string& name) {
    iconv_t converter = openConverter(name);
    return converter != nullptr && iconv_close(converter) == 0;
}

TextFile::TextFile(const std::string& path, Progress progress)
    : file_(path), progress_(std::move(progress)), head_(file_.read(0).substr(0, 1024)) {
    if (isArchive(head_)) {
        throw FileError(0, "this is a spreadsheet workbook (.xlsx, .xls or .ods), not text; give "
                           "it its own ending, or open it "
                           "and use File > Save As > CSV UTF-8");
    }
    detectMark();
    offset_ = start_;
    head_.erase(0, start_);
    if (!converter_) {
        takeSurvey();
    }
    if (const std::optional<uint64_t> bad = survey_.first_not_utf8; marked_ && bad) {
        throw FileError(lineAt(*bad), "the file is marked as UTF-8, but this line is not; type the "
                                      "line again and save the file as UTF-8");
    }
}

void TextFile::reportProgress() const {
    if (progress_) {
        progress_(offset_, file_.size());
    }
}

void TextFile::detectMark() {
    static constexpr std::array<std::pair<std::string_view, std::string_view>, 5> MARKS{{
        {"\xef\xbb\xbf"sv, ""},
        {"\xff\xfe\0\0"sv, "UTF-32LE"},
        {"\0\0\xfe\xff"sv, "UTF-32BE"},
        {"\xff\xfe"sv, "UTF-16LE"},
        {"\xfe\xff"sv, "UTF-16BE"},
    }};
    std::string_view encoding;
    for (const auto& [mark, name] : MARKS) {
        if (!marked_ && startsWith(head_, mark)) {
            marked_ = true;
            encoding = name;
            // A file may start with several marks, if each tool that saved it added one.
            while (head_.compare(start_, mark.size(), mark) == 0) {
                start_ += mark.size();
            }
        }
    }
    if (!marked_ && head_.size() >= 2 && (head_[0] == '\0') != (head_[1] == '\0')) {
        marked_ = true;
        encoding = head_[0] == '\0' ? "UTF-16BE" : "UTF-16LE";
    }
    if (!encoding.empty()) {
        useCodePage(std::string(encoding), "the file is damaged or cut short; save it again");
    }
}

void TextFile::takeSurvey() {
    for (uint64_t start = start_; start < file_.size();) {
        reportProgress();
        const std::string_view chunk = file_.read(start);
        // A character may straddle two chunks: leave the last few octets to the next one.
        const size_t end = start + chunk.size() < file_.size() ? chunk.size() - 3 : chunk.size();
        size_t offset = skipAscii(chunk, 0);
        for (; offset < end; offset = skipAscii(chunk, offset)) {
            survey_.ascii = false;
            const uint64_t position = start + offset;
            const char32_t c = nextCharacter(chunk, offset);
            if (c != NOT_UTF8) {
                survey_.has_telling_utf8 |= c < 0x180 || (c >= 0x400 && c < 0x480) || c >= 0x800;
            } else if (!survey_.first_not_utf8) {
                survey_.first_not_utf8 = position;
            }
        }
        start += offset;
    }
}

uint32_t TextFile::lineAt(uint64_t offset) {
    uint32_t line = 1;
    for (uint64_t start = 0; start < offset;) {
        reportProgress();
        std::string_view chunk = file_.read(start).substr(0, offset - start);
        if (chunk.size() > 1 && chunk.back() == '\r') {
            chunk.remove_suffix(1);
        }
        line += countLineEnds(chunk);
        start += chunk.size();
    }
    return line;
}

void TextFile::useCodePage(const std::string& name, std::string fix) {
    converter_.reset(openConverter(name));
    if (!converter_) {
        throw FileError(1, "the encoding " + quote(name) + " is unknown; save the file as UTF-8");
    }
    conversion_fault_ = "this line is not valid " + printable(name) + "; " + std::move(fix);
}

std::string_view TextFile::convert(std::string_view octets) {
    converted_.resize(octets.size() * 4 + 16);
    char* in = const_cast<char*>(octets.data()); // iconv's signature lacks the const.
    size_t in_left = octets.size();
    char* out = converted_.data();
    size_t out_left = converted_.size();
    const bool failed = iconv(converter_.get(), &in, &in_left, &out, &out_left) == SIZE_MAX &&
                        (errno == EILSEQ || in_left == octets.size());
    offset_ += octets.size() - in_left;
    if (offset_ == file_.size()) {
        // Some converters hold a letter back in case an accent follows.
        iconv(converter_.get(), nullptr, nullptr, &out, &out_left);
    }
    const std::string_view text(converted_.data(), converted_.size() - out_left);
    converted_lines_ += countLineEnds(text);
    if (failed) {
        throw FileError(converted_lines_, conversion_fault_);
    }
    return text;
}

std::string_view TextFile::next() {
    std::string_view text;
    while (text.empty() && offset_ < file_.size()) {
        reportProgress();
        text = file_.read(offset_);
        if (converter_) {
            text = convert(text);
        } else {
            offset_ += text.size();
        }
    }
    if (text.empty()) {
        file_.checkUnchanged();
    }
    return text;
}

} // namespace civic
