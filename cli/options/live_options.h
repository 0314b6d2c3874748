// The subcommands that speak to a running Kea, and their options. Each returns the exit status.
#pragma once

#include "cli/options/options.h"

namespace civic::cli {

struct ServerOptions {
    std::vector<std::string> sockets;
    std::vector<std::string> kea_configs;
    double timeout = 10;
    std::vector<std::string> urls = {};
    /// These five are for `urls`. A configuration brings its own.
    std::string user = {};
    std::string password_file = {};
    std::string trust_anchor = {};
    std::string cert_file = {};
    std::string key_file = {};
    std::string service = {};
};

struct StatusOptions {
    ServerOptions servers;
    std::string format = "text";
};

struct ReloadOptions {
    ServerOptions servers{{}, {}, 120};
};

struct LocateOptions {
    ServerOptions servers;
    std::string device;
    bool or_subnet = false;
    std::string format = "text";
};

struct ClientsOptions {
    ServerOptions servers;
    bool unmapped = false;
    std::string format = "table";
};

int runStatus(const StatusOptions& options);
int runReload(const ReloadOptions& options);
int runLocate(const LocateOptions& options);
int runClients(const ClientsOptions& options);

} // namespace civic::cli
