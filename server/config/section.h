// One object of the configuration file. It checks each key's name and type, and reports a fault at
// that key's line. A value with a fault counts as absent, so that reading goes on to find the rest.
#pragma once

#include "kea/config/json_dialect.h"
#include "server/config/settings.h"

namespace civic::server {

class Section {
public:
    using Keys = std::vector<std::string_view>;

    /// Reports each key of `object` that is not among `keys`.
    Section(const KeaJson& file, const nlohmann::json& object, const Keys& keys,
            std::vector<Problem>& problems);

    bool has(const std::string& key) const;
    bool isEmptyList(const std::string& key) const;
    /// Reports the key if it is absent. `example` is a value for it, as the file would spell it.
    void require(const std::string& key, const std::string& example) const;

    std::optional<std::string> text(const std::string& key) const;
    bool flag(const std::string& key) const;
    std::optional<uint16_t> port(const std::string& key) const;
    std::vector<Prefix> networks(const std::string& key) const;
    std::optional<Section> section(const std::string& key, const Keys& keys) const;
    std::vector<Section> sections(const std::string& key, const Keys& keys) const;

    /// A path that is not absolute starts at the folder of the file in which it stands.
    std::optional<std::string> path(const std::string& key) const;
    /// What is in the file at that path.
    std::optional<std::string> contents(const std::string& key) const;

    ConfigOrigin origin() const { return file_->originOf(*object_); }
    /// These report at the key's line, or at the object's if it has no such key.
    void error(const std::string& key, const std::string& message) const;
    void warn(const std::string& key, const std::string& message) const;

private:
    using TypeTest = bool (*)(const nlohmann::json&);

    /// Null if the key is absent or its value fails the test.
    const nlohmann::json* find(const std::string& key, TypeTest test, const char* expected) const;

    const KeaJson* file_;
    const nlohmann::json* object_;
    std::vector<Problem>* problems_;
};

} // namespace civic::server
