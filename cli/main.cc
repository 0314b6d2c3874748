// The command line of kea-civic. Only this file sees CLI11, which is slow to compile.
#include "base/named_rows.h"
#include "cli/options/live_options.h"
#include "cli/options/options.h"
#include "cli/output/listing.h"
#include "export/address_formats.h"
#include "export/catalog_formats.h"
#include "export/lldp/port.h"
#include "version.h"

#include <CLI/CLI.hpp>
#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <iostream>
#include <memory>

namespace civic::cli {
namespace {

/// Adds a subcommand. If the command line chooses it, `action` is set to call `run` with its
/// options.
template <typename Options>
std::pair<CLI::App&, Options&> addCommand(CLI::App& app, const std::string& name,
                                          const std::string& help, int (*run)(const Options&),
                                          std::function<int()>& action) {
    const auto options = std::make_shared<Options>();
    CLI::App& command = *app.add_subcommand(name, help);
    command.callback(
        [&action, run, options] { action = [run, options] { return run(*options); }; });
    return {command, *options};
}

CLI::Option* addRepeated(CLI::App& command, const std::string& name,
                         std::vector<std::string>& values, const std::string& type,
                         const std::string& help) {
    return command.add_option(name, values, help + "; may repeat")
        ->type_name(type)
        ->allow_extra_args(false);
}

void addReading(CLI::App& command, InputOptions& input) {
    command.add_flag("--legacy-catypes", input.legacy_catypes,
                     "Encode PN and MP as CAtypes 43 and 44");
    command
        .add_option("--csv-encoding", input.csv_encoding,
                    "The code page of CSV files that are not Unicode")
        ->type_name("NAME");
    addRepeated(command, "--disable", input.disabled_warnings, "WARNING",
                "Switch off a warning by the name in its brackets")
        ->delimiter(',');
    command.add_flag("--all", input.all_warnings, "Show each warning, however often it repeats");
}

void addInput(CLI::App& command, InputOptions& input) {
    command.add_option("PATH", input.paths, "XML, CSV or TSV files, or directories of them")
        ->required()
        ->type_name("");
    addReading(command, input);
}

/// `format` holds the default, which the help lists first.
void addFormat(CLI::App& command, std::string& format, std::vector<std::string> formats) {
    std::stable_partition(formats.begin(), formats.end(),
                          [&](const std::string& each) { return each == format; });
    command.add_option("--format", format, "The form of the output")
        ->check(CLI::IsMember(formats))
        ->capture_default_str();
}

void addCoordinateOption(CLI::App& command, unsigned& option) {
    command
        .add_option("--option", option, "The coordinates in this option, and not the civic address")
        ->check(CLI::IsMember({123, 144, 63}));
}

void addFact(CLI::App& command, Facts& facts, const std::string& key, const std::string& type,
             const std::string& help) {
    command
        .add_option_function<std::string>(
            "--" + key, [&facts, key](const std::string& value) { facts[key] = value; }, help)
        ->type_name(type);
}

void addClient(CLI::App& command, Facts& facts, const std::string& relay_help) {
    addFact(command, facts, "circuit-id", "ID",
            "Option 82.1 or DHCPv6 option 18: text, or hex after 0x");
    addFact(command, facts, "remote-id", "ID",
            "Option 82.2 or DHCPv6 option 37: text, or hex after 0x");
    addFact(command, facts, "switch", "NAME", "The switch by name, in place of --remote-id");
    addFact(command, facts, "interface", "PORT", "The port by name, in place of --circuit-id");
    addFact(command, facts, "relay", "ADDRESS", relay_help);
    addFact(command, facts, "hw-address", "MAC", "The client's hardware address");
    addFact(command, facts, "duid", "DUID", "The client's DUID");
}

void defineTranslations(CLI::App& app, std::function<int()>& action) {
    auto [encode, to_hex] =
        addCommand(app, "encode", "Print a location's option payload", runEncode, action);
    addInput(encode, to_hex.input);
    encode.add_option("--id", to_hex.id, "The location, if there are several")->type_name("ID");
    addFormat(encode, to_hex.format, {"hex", "kea4", "kea6"});
    addCoordinateOption(encode, to_hex.option);

    auto [decode, from_hex] =
        addCommand(app, "decode", "Turn an option's hex back into an address", runDecode, action);
    decode
        .add_option("HEX", from_hex.hex,
                    "In any usual spelling; without it, standard input is read")
        ->type_name("");
    addFormat(decode, from_hex.format, namesOfRows(addressFormats()));
    addCoordinateOption(decode, from_hex.option);
    decode.add_option("--id", from_hex.id, "The location's id in xml")
        ->type_name("ID")
        ->capture_default_str();

    auto [import, importing] =
        addCommand(app, "import", "Turn the hex in Kea's option-data into a locations file",
                   runImport, action);
    import
        .add_option("KEA-CONFIG", importing.kea_configs, "kea-dhcp4.conf, kea-dhcp6.conf or both")
        ->required()
        ->type_name("");
}

void defineInspections(CLI::App& app, std::function<int()>& action) {
    auto [check, checking] =
        addCommand(app, "check", "Report every error and warning in the files", runCheck, action);
    addInput(check, checking.input);
    addRepeated(check, "--kea-config", checking.kea_configs, "FILE",
                "Compare with this Kea configuration");
    check.add_flag("--strict", checking.strict, "Exit with 1 for warnings too");
    check.add_flag("--json", checking.json, "Report in JSON");

    auto [list, listing] =
        addCommand(app, "list", "Show, search or convert the locations", runList, action);
    addInput(list, listing.input);
    addFormat(list, listing.format, namesOfRows(catalogFormats()));
    addRepeated(list, "--where", listing.where, "ELEMENT=VALUE", "Only locations with this value");

    auto [lookup, looking] =
        addCommand(app, "lookup", "Show what a client would get, and why", runLookup, action);
    addInput(lookup, looking.input);
    addFact(lookup, looking.facts, "ip", "ADDRESS", "The client's IP address");
    addClient(lookup, looking.facts, "The relay's giaddr or DHCPv6 link address");
    addRepeated(lookup, "--class", looking.classes, "NAME",
                "A Kea client class, in the order assigned");
    addRepeated(lookup, "--kea-config", looking.kea_configs, "FILE",
                "Take subnets and user-context from this Kea configuration");
    lookup.add_flag("--json", looking.json, "Answer in JSON");

    auto [diff, comparing] = addCommand(
        app, "diff", "Show who would get another address from new files", runDiff, action);
    diff.add_option("OLD", comparing.before, "The file or directory in use")
        ->required()
        ->type_name("");
    diff.add_option("NEW", comparing.after, "The one to replace it")->required()->type_name("");
    addReading(diff, comparing.input);
    diff.add_flag("--json", comparing.json, "Report in JSON");
}

void defineExport(CLI::App& app, std::function<int()>& action) {
    auto [command, options] =
        addCommand(app, "export", "Print a switch's LLDP-MED configuration", runExport, action);
    addInput(command, options.input);
    command.add_option("--switch", options.name, "The switch, as the files name it")
        ->type_name("NAME");
    command.add_option("--output-dir", options.directory, "Write a file for each switch here")
        ->type_name("DIR");
    command.add_option("--format", options.format, "The switch's syntax")
        ->check(CLI::IsMember(switchSyntaxNames()))
        ->required();
    command.add_option("--prefer", options.prefer, "Where a port holds only one of the two")
        ->check(CLI::IsMember({"civic", "elin"}))
        ->capture_default_str();
    command.add_option("--street-catype", options.street_catype, "Where phones read the street")
        ->check(CLI::IsMember({34, 6}))
        ->capture_default_str();
    addRepeated(command, "--previous", options.previous, "PATH",
                "Also remove what these earlier files configured");
    command.add_flag("--unconfirmed", options.unconfirmed,
                     "Use keywords, and text beyond ASCII, that no manual confirms");
}

void defineQuery(CLI::App& app, std::function<int()>& action) {
    auto [query, asking] = addCommand(
        app, "query", "Ask a live server for the address, taking no lease", runQuery, action);
    query.add_option("SERVER", asking.server, "Its IPv4 or IPv6 address")
        ->required()
        ->type_name("");
    query.add_option("--port", asking.port, "The server's port, if not 67 or 547")
        ->check(CLI::Range(1, 65535));
    query
        .add_option("--client-port", asking.client_port,
                    "The port to which the server replies, if it is fixed (Kea's -P)")
        ->check(CLI::Range(1, 65535));
    addClient(query, asking.facts,
              "The relay address to present; for DHCPv4, one of this machine's");
    addRepeated(query, "--locations", asking.input.paths, "PATH",
                "Take the ids and style of --switch from these files");
    query.add_option("--link", asking.link, "Ask as if on the subnet that holds this address")
        ->type_name("ADDRESS");
    query
        .add_option("--max-size", asking.max_size,
                    "The DHCPv4 reply size to allow; many clients allow 576")
        ->check(CLI::Range(576, 65535))
        ->capture_default_str();
    query.add_option("--timeout", asking.timeout, "Seconds to wait")
        ->check(CLI::Range(0.01, 600.0))
        ->capture_default_str();
    std::vector<std::string> formats = namesOfRows(addressFormats());
    formats.emplace_back("hex");
    addFormat(query, asking.format, formats);
}

void addServers(CLI::App& command, ServerOptions& servers) {
    addRepeated(command, "--socket", servers.sockets, "PATH", "Kea's Unix control socket");
    CLI::Option* const url =
        addRepeated(command, "--url", servers.urls, "URL",
                    "Kea's HTTP or HTTPS control socket, or its Control Agent");
    addRepeated(command, "--kea-config", servers.kea_configs, "FILE",
                "Take the socket from this Kea configuration, and not the installed ones");
    const auto for_url = [&](const std::string& name, std::string& value, const std::string& type,
                             const std::string& help) {
        return command.add_option(name, value, help)->type_name(type)->needs(url);
    };
    const auto together = [](CLI::Option* one, CLI::Option* other) {
        one->needs(other);
        other->needs(one);
    };
    CLI::Option* const user = for_url("--user", servers.user, "NAME", "Log in as this user");
    together(user, for_url("--password-file", servers.password_file, "FILE",
                           "Its first line is the password"));
    for_url("--trust-anchor", servers.trust_anchor, "PATH",
            "Trust these authorities, and not the system's");
    CLI::Option* const certificate =
        for_url("--cert-file", servers.cert_file, "FILE", "Show Kea this certificate");
    together(certificate,
             for_url("--key-file", servers.key_file, "FILE", "The certificate's private key"));
    command.add_option("--service", servers.service, "Ask only this server behind a Control Agent")
        ->check(CLI::IsMember({"dhcp4", "dhcp6"}));
    command.add_option("--timeout", servers.timeout, "Seconds to wait for each answer")
        ->check(CLI::Range(0.01, 86400.0))
        ->capture_default_str();
}

void defineLive(CLI::App& app, std::function<int()>& action) {
    auto [status, showing] = addCommand(
        app, "status", "Show what Kea has loaded, and its clients by precision", runStatus, action);
    addServers(status, showing.servers);
    addFormat(status, showing.format, {"text", "json", "prometheus"});

    auto [reload, reloading] =
        addCommand(app, "reload", "Make Kea read the files again", runReload, action);
    addServers(reload, reloading.servers);

    auto [locate, locating] =
        addCommand(app, "locate", "Show where a device with a lease is now", runLocate, action);
    locate.add_option("DEVICE", locating.device, "Its IP address, MAC address or DUID")
        ->required()
        ->type_name("");
    addServers(locate, locating.servers);
    locate.add_flag("--or-subnet", locating.or_subnet,
                    "For an IP address with no lease, give its subnet's location");
    addFormat(locate, locating.format, {"text", "json", "pidf-lo"});

    auto [clients, listing] =
        addCommand(app, "clients", "List every live device, and where it is", runClients, action);
    addServers(clients, listing.servers);
    clients.add_flag("--unmapped", listing.unmapped,
                     "Only those on ports that no rule names; in csv, as a wiremap to fill in");
    addFormat(clients, listing.format, namesOfRows(listingFormats()));
}

int run(int argc, char** argv) {
    CLI::App app("Civic addresses (RFC 4776, RFC 6848) for the Kea DHCP server", "kea-civic");
    app.set_version_flag("--version",
                         "kea-civic " + std::string(RELEASE) +
                             (KEA_RELEASE.empty()
                                  ? " (built without the hook)"
                                  : " (hook built for Kea " + std::string(KEA_RELEASE) + ")"));
    app.footer("Exit status: 0 fine (warnings too), 1 bad data or no result, 2 wrong usage.");
    app.require_subcommand(0, 1);
    std::function<int()> action;
    defineTranslations(app, action);
    defineInspections(app, action);
    defineQuery(app, action);
    defineLive(app, action);
    defineExport(app, action);
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? FINE : WRONG_USAGE;
    }
    if (!action) {
        std::cerr << app.help();
        return WRONG_USAGE;
    }
    const int status = action();
    if (!std::cout.flush()) {
        throw std::runtime_error("the output could not be written; check for a full disk");
    }
    return status;
}

/// If standard output were closed, the next file that we open would take its number and get our
/// output. So each closed one is opened the wrong way round, and using it still fails.
void reserveStandardDescriptors() {
    for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (fcntl(descriptor, F_GETFD) < 0) {
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

} // namespace
} // namespace civic::cli

int main(int argc, char** argv) {
    civic::cli::reserveStandardDescriptors();
    std::ios::sync_with_stdio(false);
    try {
        return civic::cli::run(argc, argv);
    } catch (const std::exception& error) {
        std::cerr << "kea-civic: error: " << error.what() << '\n';
        return dynamic_cast<const civic::cli::UsageError*>(&error) != nullptr
                   ? civic::cli::WRONG_USAGE
                   : civic::cli::BAD_DATA;
    }
}
