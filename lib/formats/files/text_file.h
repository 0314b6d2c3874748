// A file in any encoding as a stream of UTF-8: the one place that decodes text.
//
//     TextFile file(path);
//     file.useCodePage("windows-1252", ...);   // if the survey calls for it
//     for (auto text = file.next(); !text.empty(); text = file.next()) { ... }
#pragma once

#include "formats/files/input_file.h"

#include <iconv.h>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>

namespace civic {

/// The most that one cell, text node or attribute may hold.
constexpr size_t MAX_TEXT_OCTETS = 65536;

/// The value of csv-encoding that names no code page.
constexpr std::string_view DETECT_ENCODING = "detect";

/// Whether `head` is the start of a ZIP or OLE container, as a workbook is.
bool isArchive(std::string_view head);

bool isKnownEncoding(const std::string& name);

class TextFile {
public:
    using Progress = std::function<void(uint64_t done, uint64_t total)>;

    /// The evidence about a file's encoding, from a pass over all its octets. No survey is taken of
    /// a file in UTF-16 or UTF-32.
    struct Survey {
        bool ascii = true;
        std::optional<uint64_t> first_not_utf8;
        /// Whether the file has sequences that are common in UTF-8 and all but impossible in
        /// Windows-1252 text.
        bool has_telling_utf8 = false;
    };

    explicit TextFile(const std::string& path, Progress progress = nullptr);

    /// The file's first octets after any byte-order mark, undecoded.
    std::string_view head() const { return head_; }
    /// Whether a byte-order mark or UTF-16's zero octets have settled the encoding.
    bool isMarked() const { return marked_; }
    const Survey& survey() const { return survey_; }
    uint32_t lineAt(uint64_t offset);

    /// Decodes the file from the code page `name`. Without this call, an unmarked file is passed on
    /// as UTF-8. If an octet is not in the code page, the error message ends with `fix`.
    void useCodePage(const std::string& name, std::string fix);

    /// The next piece of text, valid until the next call. Empty at the end.
    std::string_view next();

private:
    struct CloseConverter {
        void operator()(iconv_t converter) const { iconv_close(converter); }
    };

    void reportProgress() const;
    void detectMark();
    void takeSurvey();
    std::string_view convert(std::string_view octets);

    InputFile file_;
    Progress progress_;
    std::string head_;
    bool marked_ = false;
    Survey survey_;
    uint64_t start_ = 0;
    uint64_t offset_ = 0;
    std::unique_ptr<std::remove_pointer_t<iconv_t>, CloseConverter> converter_;
    std::string conversion_fault_;
    std::string converted_;
    uint32_t converted_lines_ = 1;
};

} // namespace civic
