// What the unit tests share: loading text as files, and writing expected octets out legibly.
#pragma once

#include "load/load.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>
#include <memory>
#include <string>

namespace civic::test {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using namespace std::string_literals;

/// File names and contents.
using Files = std::map<std::string, std::string>;

class TemporaryFolder {
public:
    explicit TemporaryFolder(const Files& files);
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder();

    const std::string& path() const { return path_; }

private:
    std::string path_;
};

struct Loaded {
    std::shared_ptr<const Catalog> catalog;
    std::string errors;   ///< One on each line, without the folder.
    std::string warnings; ///< Likewise.

    /// That of the only location, if there is no id.
    std::string payload(const std::string& id = "") const;
};

Loaded loadFolder(const TemporaryFolder& folder, const LoadOptions& options = {});
Loaded loadFiles(const Files& files, const LoadOptions& options = {});
Loaded loadXml(const std::string& text);
Loaded loadCsv(const std::string& text);

/// A locations file, with the prefix ext declared.
std::string locations(const std::string& body);
/// A civicAddress in its namespace, with the prefixes ext and x (urn:x) declared.
std::string civicAddress(const std::string& body, const std::string& attributes = "");

/// A CAtype, its length and its value.
std::string tlv(int type, const std::string& value);
/// One of RFC 6848's four extensions, from "PN 12".
std::string ietf(const std::string& name_and_value);

} // namespace civic::test
