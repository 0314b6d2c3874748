#include "support.h"

#include <cstdlib>
#include <filesystem>
#include <fstream>

namespace civic::test {

TemporaryFolder::TemporaryFolder(const Files& files)
    : path_(std::filesystem::temp_directory_path() / "civic-XXXXXX") {
    if (mkdtemp(path_.data()) == nullptr) {
        throw std::runtime_error("cannot make " + path_);
    }
    for (const auto& [name, text] : files) {
        const std::filesystem::path file = path_ + "/" + name;
        std::filesystem::create_directories(file.parent_path());
        std::ofstream(file, std::ios::binary) << text;
    }
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::string Loaded::payload(const std::string& id) const {
    const uint32_t found =
        id.empty() && catalog->locations().size() == 1 ? 0 : catalog->findLocation(id);
    return found == NONE ? "no such location; " + errors
                         : catalog->locations()[found].payload.octets();
}

Loaded loadFolder(const TemporaryFolder& folder, const LoadOptions& options) {
    Diagnostics diagnostics;
    Loaded loaded{load({folder.path()}, options, diagnostics), {}, {}};
    const std::string prefix = folder.path() + "/";
    for (const Diagnostic& item : diagnostics.sorted()) {
        std::string text = item.text();
        for (size_t i = text.find(prefix); i != std::string::npos; i = text.find(prefix)) {
            text.erase(i, prefix.size());
        }
        (item.warning ? loaded.warnings : loaded.errors) += text + "\n";
    }
    return loaded;
}

Loaded loadFiles(const Files& files, const LoadOptions& options) {
    return loadFolder(TemporaryFolder(files), options);
}

Loaded loadXml(const std::string& text) {
    return loadFiles({{"a.xml", text}});
}

Loaded loadCsv(const std::string& text) {
    return loadFiles({{"a.csv", text}});
}

std::string locations(const std::string& body) {
    return "<locations xmlns:ext='urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext'>" + body +
           "</locations>";
}

std::string civicAddress(const std::string& body, const std::string& attributes) {
    return "<civicAddress xmlns='urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr' xmlns:x='urn:x' "
           "xmlns:ext='urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext' " +
           attributes + ">" + body + "</civicAddress>";
}

std::string tlv(int type, const std::string& value) {
    return std::string{static_cast<char>(type), static_cast<char>(value.size())} + value;
}

std::string ietf(const std::string& name_and_value) {
    return tlv(40, "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext " + name_and_value);
}

} // namespace civic::test
