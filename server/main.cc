// kea-civic-server: its arguments and its signals.
#include "base/text.h"
#include "server/http/acceptor.h"
#include "server/runtime/log.h"
#include "version.h"

#include <getopt.h>

#include <csignal>
#include <iostream>

namespace civic::server {
namespace {

enum ExitStatus : uint8_t { FINE = 0, BAD_CONFIGURATION = 1, BAD_USAGE = 2 };

constexpr const char* HELP = R"(Tells PBXs and phones where a device is, by asking Kea
Usage: kea-civic-server [-t] -c FILE

Options:
  -c,--config FILE   Its configuration, as in /etc/kea/kea-civic-server.conf
  -t,--test          Check the configuration and the files that it names, and exit
  -h,--help          Print this help and exit
  -v,--version       Print the version and exit
)";

struct Arguments {
    std::string path;
    bool only_test = false;
    std::optional<ExitStatus> exit; ///< If there is nothing more to do.
};

Arguments readArguments(int argc, char** argv) {
    const std::array<option, 5> options{{{"config", required_argument, nullptr, 'c'},
                                         {"test", no_argument, nullptr, 't'},
                                         {"help", no_argument, nullptr, 'h'},
                                         {"version", no_argument, nullptr, 'v'},
                                         {}}};
    Arguments arguments;
    int flag = 0;
    while ((flag = getopt_long(argc, argv, "c:thv", options.data(), nullptr)) == 'c' ||
           flag == 't') {
        if (flag == 'c') {
            arguments.path = optarg;
        } else {
            arguments.only_test = true;
        }
    }
    if (flag == 'h' || flag == 'v') {
        std::cout << (flag == 'h' ? HELP : "kea-civic-server " + std::string(RELEASE) + "\n");
        arguments.exit = FINE;
        return arguments;
    }
    // Kea's own servers take -t FILE.
    if (arguments.only_test && arguments.path.empty() && optind < argc) {
        arguments.path = argv[optind++];
    }
    if (flag != -1 || optind < argc || arguments.path.empty()) {
        std::cerr << "kea-civic-server: error: write kea-civic-server [-t] -c FILE; see --help\n";
        arguments.exit = BAD_USAGE;
    }
    return arguments;
}

void logProblems(const std::vector<Problem>& problems) {
    for (const Problem& problem : problems) {
        log(problem.is_error ? Message::ConfigError : Message::ConfigWarning, problem.text());
    }
}

/// Returns where the server now listens, or nothing if the configuration was refused.
std::optional<std::string> load(const std::string& path, Acceptor& acceptor) {
    std::vector<Problem> problems;
    std::optional<std::string> places;
    try {
        if (std::optional<Settings> settings = readSettings(path, problems)) {
            std::vector<std::string> urls;
            for (const Listener& each : settings->listeners) {
                urls.push_back((each.certificate ? "https://" : "http://") + each.endpoint.text());
            }
            if (acceptor.putInForce(std::move(*settings), problems)) {
                places = field("listening", join(urls, " "));
            }
        }
    } catch (...) {
        logException();
    }
    logProblems(problems);
    return places;
}

/// Leaves at once. A question in flight gets no answer, as if the server were down, and the other
/// threads must not see the destructors run.
[[noreturn]] void leave(ExitStatus status) {
    flushLog();
    std::_Exit(status);
}

[[noreturn]] void serve(const std::string& path) {
    // Every thread inherits the mask, so the signals wait for this one.
    sigset_t signals;
    sigemptyset(&signals);
    for (const int signal : {SIGHUP, SIGINT, SIGTERM}) {
        sigaddset(&signals, signal);
    }
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    std::signal(SIGPIPE, SIG_IGN);

    Service service;
    Acceptor acceptor(service);
    const std::optional<std::string> places = load(path, acceptor);
    if (!places) {
        leave(BAD_CONFIGURATION);
    }
    log(Message::Started, field("version", RELEASE) + *places);
    for (;;) {
        const timespec second{1, 0};
        const int signal = sigtimedwait(&signals, nullptr, &second);
        if (signal == SIGINT || signal == SIGTERM) {
            log(Message::Stopped, "by a signal");
            leave(FINE);
        }
        if (signal == SIGHUP) {
            const std::optional<std::string> now = load(path, acceptor);
            service.metrics.count(Metrics::Counter::Reloads, now ? "taken" : "refused");
            log(now ? Message::Reloaded : Message::ReloadFailed,
                now.value_or("the previous configuration stays in force"));
        }
        flushLog();
    }
}

int run(int argc, char** argv) {
    const Arguments arguments = readArguments(argc, argv);
    if (arguments.exit) {
        return *arguments.exit;
    }
    if (!arguments.only_test) {
        serve(arguments.path);
    }
    std::vector<Problem> problems;
    const bool is_sound = readSettings(arguments.path, problems).has_value();
    for (const Problem& problem : problems) {
        std::cerr << problem.text() << '\n';
    }
    return is_sound ? FINE : BAD_CONFIGURATION;
}

} // namespace
} // namespace civic::server

int main(int argc, char** argv) {
    try {
        return civic::server::run(argc, argv);
    } catch (const std::exception& error) {
        std::cerr << "kea-civic-server: error: " << civic::printable(error.what()) << '\n';
        std::_Exit(civic::server::BAD_CONFIGURATION);
    }
}
