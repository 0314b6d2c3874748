#include "formats/xlsx/archive.h"

#include "base/text.h"

#include <zip.h>

#include <cerrno>
#include <exception>
#include <new>

namespace civic {
namespace {

using namespace std::string_view_literals;

/// libzip holds the whole directory in memory, at several times its size.
constexpr uint64_t MAX_DIRECTORY_OCTETS = 4U << 20U;

FileError encrypted() {
    return {0, "the workbook is encrypted; save a copy as .xlsx without a password"};
}

/// Both .xls and an encrypted .xlsx are compound files (MS-CFB). The names in their directory tell
/// them apart.
[[noreturn]] void refuseCompoundFile(InputFile& file) {
    constexpr size_t SECTOR_SHIFT_AT = 30;
    constexpr size_t DIRECTORY_SECTOR_AT = 48;
    std::string header(file.read(0).substr(0, DIRECTORY_SECTOR_AT + 4));
    header.resize(DIRECTORY_SECTOR_AT + 4);
    uint64_t sector = 0;
    for (size_t i = 4; i-- > 0;) {
        sector = sector * 256 + octetAt(header, DIRECTORY_SECTOR_AT + i);
    }
    const uint64_t directory = (sector + 1) << (octetAt(header, SECTOR_SHIFT_AT) % 16U);
    for (const uint64_t offset : {directory, uint64_t{0}}) {
        if (file.read(offset).find("E\0n\0c\0r\0y\0p\0t\0"sv) != std::string_view::npos) {
            throw encrypted();
        }
    }
    throw FileError(0, "this is an old .xls workbook, or an encrypted one; save it as an Excel "
                       "Workbook (.xlsx) without a password, or as CSV UTF-8");
}

void requireZip(InputFile& file) {
    const std::string_view head = file.read(0);
    if (head.empty()) {
        throw FileError(0, "the file is empty; save the workbook again, or remove it");
    }
    if (startsWith(head, "\xd0\xcf\x11\xe0")) {
        refuseCompoundFile(file);
    }
    if (!startsWith(head, "PK")) {
        throw FileError(0, "this is not an .xlsx workbook; save it as an Excel Workbook (.xlsx), "
                           "or end its name in .csv if it is CSV");
    }
}

/// A part's name in the form in which names are compared. Some Windows programs write backslashes.
std::string keyOf(std::string_view part) {
    std::string key = toLower(part);
    std::replace(key.begin(), key.end(), '\\', '/');
    return key.erase(0, key.find_first_not_of('/'));
}

} // namespace

FileError damagedWorkbook(const std::string& cause, uint32_t row) {
    return {row, "the workbook is damaged: " + cause +
                     "; copy it again, or open it in a spreadsheet program and save it as .xlsx"};
}

FileError otherFormat(std::string_view kind) {
    return {0, "this is " + std::string(kind) +
                   "; save it as an Excel Workbook (.xlsx), or as CSV UTF-8"};
}

FileError oversizedWorkbook(const std::string& cause, uint32_t row) {
    return {row, cause + "; remove what is not needed, or save the sheet as CSV UTF-8"};
}

/// An open archive. libzip reads it through InputFile, so InputFile's checks apply.
class Archive::Zip {
public:
    explicit Zip(const std::string& path) : file_(path) {
        requireZip(file_);
        zip_error_t error;
        zip_error_init(&error);
        zip_source_t* const source = zip_source_function_create(onCommand, this, &error);
        if (source != nullptr) {
            handle_.reset(zip_open_from_source(source, ZIP_RDONLY, &error));
        }
        const int code = zip_error_code_zip(&error);
        zip_error_fini(&error);
        if (!handle_) {
            zip_source_free(source);
            fail(code, "it is cut short, or its list of parts cannot be read");
        }
    }

    zip_t* handle() const { return handle_.get(); }
    const InputFile& file() const { return file_; }

    [[noreturn]] void fail(int code, const std::string& cause) const {
        if (failure_) {
            std::rethrow_exception(failure_);
        }
        // libzip gives the same code for a failed allocation in zlib as for damaged data. Only
        // errno tells them apart.
        if (code == ZIP_ER_MEMORY || (code == ZIP_ER_ZLIB && errno == ENOMEM)) {
            throw std::bad_alloc();
        }
        file_.checkUnchanged();
        throw damagedWorkbook(cause);
    }

private:
    static zip_int64_t onCommand(void* self, void* data, zip_uint64_t length,
                                 zip_source_cmd_t command) {
        auto& zip = *static_cast<Zip*>(self);
        try { // An exception must not unwind through libzip's C frames.
            return zip.obey(command, data, length);
        } catch (...) {
            zip.failure_ = std::current_exception();
            return -1;
        }
    }

    zip_int64_t obey(zip_source_cmd_t command, void* data, zip_uint64_t length) {
        switch (command) {
        case ZIP_SOURCE_SUPPORTS:
            return ZIP_SOURCE_SUPPORTS_SEEKABLE;
        case ZIP_SOURCE_READ:
            return read(static_cast<char*>(data), length);
        case ZIP_SOURCE_SEEK: {
            const zip_int64_t offset =
                zip_source_seek_compute_offset(offset_, file_.size(), data, length, nullptr);
            offset_ = offset < 0 ? offset_ : static_cast<uint64_t>(offset);
            return offset < 0 ? -1 : 0;
        }
        case ZIP_SOURCE_TELL:
            return static_cast<zip_int64_t>(offset_);
        case ZIP_SOURCE_STAT:
            static_cast<zip_stat_t*>(data)->size = file_.size();
            static_cast<zip_stat_t*>(data)->valid |= ZIP_STAT_SIZE;
            return sizeof(zip_stat_t);
        case ZIP_SOURCE_ERROR:
            static_cast<int*>(data)[0] = ZIP_ER_READ;
            static_cast<int*>(data)[1] = 0;
            return 2 * sizeof(int);
        default: // Opening, closing and freeing are InputFile's business.
            return 0;
        }
    }

    zip_int64_t read(char* data, uint64_t length) {
        if (offset_ < window_start_ || offset_ - window_start_ >= window_.size()) {
            window_ = file_.read(offset_);
            window_start_ = offset_;
        }
        const size_t count = window_.copy(data, length, offset_ - window_start_);
        offset_ += count;
        directory_octets_ += handle_ ? 0 : count;
        if (directory_octets_ > MAX_DIRECTORY_OCTETS) {
            throw oversizedWorkbook("the workbook's list of parts is past the limit of 4 MiB");
        }
        return static_cast<zip_int64_t>(count);
    }

    InputFile file_;
    std::string_view window_;
    uint64_t window_start_ = 0;
    uint64_t offset_ = 0;
    uint64_t directory_octets_ = 0;
    std::exception_ptr failure_;
    std::unique_ptr<zip_t, decltype(&zip_discard)> handle_{nullptr, zip_discard};
};

Archive::Archive(const std::string& path, TextFile::Progress progress)
    : zip_(std::make_unique<Zip>(path)), progress_(std::move(progress)) {
    const auto count = static_cast<uint64_t>(zip_get_num_entries(zip_->handle(), 0));
    const Checkpoint checkpoint = this->checkpoint();
    for (uint64_t index = 0; index < count; ++index) {
        checkpoint.pass();
        const char* const name = zip_get_name(zip_->handle(), index, ZIP_FL_ENC_RAW);
        if (name == nullptr) {
            // A part with no name cannot just be skipped. It may hold the styles, and without them
            // numbers would be read in the wrong format.
            zip_->fail(zip_error_code_zip(zip_get_error(zip_->handle())),
                       "its list of parts cannot be read");
        }
        // If two parts have the same name, spreadsheet programs differ in which one they show.
        if (!endsWith(name, "/") && !indexes_.emplace(keyOf(name), index).second) {
            throw damagedWorkbook("it holds " + quote(name) + " twice");
        }
    }
}

Archive::~Archive() = default;

Checkpoint Archive::checkpoint() const {
    return progress_ ? Checkpoint([this] { progress_(0, 0); }) : Checkpoint();
}

bool Archive::has(std::string_view part) const {
    return !part.empty() && indexes_.count(keyOf(part)) != 0;
}

void Archive::checkUnchanged() const {
    zip_->file().checkUnchanged();
}

void Archive::unpack(std::string_view part, const std::function<bool(std::string_view)>& take) {
    const auto found = indexes_.find(keyOf(part));
    zip_stat_t declared;
    if (found == indexes_.end() ||
        zip_stat_index(zip_->handle(), found->second, 0, &declared) != 0) {
        throw damagedWorkbook("its part " + quote(part) + " is missing");
    }
    if (declared.encryption_method != ZIP_EM_NONE) {
        throw encrypted();
    }
    if (declared.size > MAX_UNPACKED_OCTETS - unpacked_) {
        throw oversizedWorkbook("the workbook unpacks to more than the limit of 256 MiB");
    }
    const std::string unreadable = "its part " + quote(part) + " cannot be unpacked";
    // ECMA-376 allows only these two methods. Some others would let the file decide how much memory
    // we take.
    if (declared.comp_method != ZIP_CM_STORE && declared.comp_method != ZIP_CM_DEFLATE) {
        throw damagedWorkbook(unreadable);
    }
    errno = 0;
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
        zip_fopen_index(zip_->handle(), found->second, 0), zip_fclose);
    if (!file) {
        zip_->fail(zip_error_code_zip(zip_get_error(zip_->handle())), unreadable);
    }
    std::string buffer(InputFile::CHUNK, '\0');
    for (uint64_t done = 0;;) {
        errno = 0;
        const zip_int64_t result = zip_fread(file.get(), buffer.data(), buffer.size());
        if (result < 0) {
            zip_->fail(zip_error_code_zip(zip_file_get_error(file.get())), unreadable);
        }
        const auto count = static_cast<size_t>(result);
        done += count;
        // The size limit was checked against the declared size, so the part must not exceed that.
        if (done > declared.size) {
            zip_->fail(ZIP_ER_INCONS, "its part " + quote(part) + " is larger than it declares");
        }
        unpacked_ += count;
        if (progress_) {
            progress_(done, declared.size);
        }
        if (!take({buffer.data(), count}) || count == 0) {
            return;
        }
    }
}

} // namespace civic
