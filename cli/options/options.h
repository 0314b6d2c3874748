// The subcommands and their options. Each returns the exit status.
#pragma once

#include <cstdint>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

namespace civic::cli {

constexpr int FINE = 0;
constexpr int BAD_DATA = 1;
constexpr int WRONG_USAGE = 2;

/// An option that parses but makes no sense. Any other exception gives BAD_DATA.
class UsageError : public std::runtime_error {
    using std::runtime_error::runtime_error;
};

struct InputOptions {
    std::vector<std::string> paths;
    bool legacy_catypes = false;
    std::string csv_encoding;
    std::vector<std::string> disabled_warnings;
    bool all_warnings = false;
};

/// Values for LOOKUP_KEYS, as typed.
using Facts = std::map<std::string, std::string>;

struct EncodeOptions {
    InputOptions input;
    std::string id;
    std::string format = "hex";
    unsigned option = 0; ///< 123, 144 or 63 for coordinates; 0 for the civic address.
};

struct DecodeOptions {
    std::vector<std::string> hex;
    std::string format = "xml";
    std::string id = "decoded";
    unsigned option = 0; ///< As in EncodeOptions.
};

struct ImportOptions {
    std::vector<std::string> kea_configs;
};

struct CheckOptions {
    InputOptions input;
    std::vector<std::string> kea_configs;
    bool strict = false;
    bool json = false;
};

struct ListOptions {
    InputOptions input;
    std::string format = "table";
    std::vector<std::string> where;
};

struct LookupOptions {
    InputOptions input;
    Facts facts;
    std::vector<std::string> classes;
    std::vector<std::string> kea_configs;
    bool json = false;
};

struct DiffOptions {
    InputOptions input; ///< Its paths are not used.
    std::string before;
    std::string after;
    bool json = false;
};

struct SwitchOptions {
    InputOptions input;
    std::string name;
    std::string directory;
    std::string format;
    std::string prefer = "civic";
    unsigned street_catype = 34;
    std::vector<std::string> previous;
    bool unconfirmed = false;
};

struct QueryOptions {
    std::string server;
    uint16_t port = 0;
    uint16_t client_port = 0;
    Facts facts;
    InputOptions input; ///< The files that declare a switch that the facts name.
    std::string link;
    uint16_t max_size = 1500;
    double timeout = 3;
    std::string format = "text";
};

int runEncode(const EncodeOptions& options);
int runDecode(const DecodeOptions& options);
int runImport(const ImportOptions& options);
int runCheck(const CheckOptions& options);
int runDiff(const DiffOptions& options);
int runExport(const SwitchOptions& options);
int runList(const ListOptions& options);
int runLookup(const LookupOptions& options);
int runQuery(const QueryOptions& options);

} // namespace civic::cli
