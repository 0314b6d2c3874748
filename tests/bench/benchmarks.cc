// Load, match and fit, without Kea. scripts/bench measures the whole product.
#include "load/load.h"
#include "match/decision.h"
#include "reload/large.h"
#include "wire/fit.h"

#include <benchmark/benchmark.h>
#include <unistd.h>

#include <ctime>
#include <filesystem>
#include <fstream>

namespace civic {
namespace {

RelayIds idsOfPort(int64_t port) {
    return {"Gi1/0/" + std::to_string(port % 48), "sw" + std::to_string(port / 48), {}};
}

/// A building and its rooms, in a file that lasts as long as this object.
class Wiremap {
public:
    Wiremap(int64_t ports, bool xml)
        : path_(std::filesystem::temp_directory_path() /
                ("civic-bench-" + std::to_string(getpid()) + (xml ? ".xml" : ".csv"))) {
        std::ofstream out(path_);
        out << (xml ? "<locations><location "
                      "id='hq'><subnet>10.0.0.0/8</subnet><civicAddress><country>US</"
                      "country><A3>Sacramento</A3>"
                      "<RD>Colorado</RD><HNO>223</HNO></civicAddress></location>\n"
                    : "id,parent,remote-id,circuit-id,room,subnet,country,city,street,HNO\nhq,,,,,"
                      "10.0.0.0/8,US,Sacramento,Colorado,223\n");
        for (int64_t i = 0; i < ports; ++i) {
            const RelayIds ids = idsOfPort(i);
            if (xml) {
                out << "<location id='p" << i << "' parent='hq'><port remote-id='" << ids.remote_id
                    << "' circuit-id='" << ids.circuit_id << "'/><civicAddress><ROOM>" << i
                    << "</ROOM></civicAddress></location>\n";
            } else {
                out << 'p' << i << ",hq," << ids.remote_id << ',' << ids.circuit_id << ',' << i
                    << ",,,,,\n";
            }
        }
        out << (xml ? "</locations>\n" : "");
    }
    Wiremap(const Wiremap&) = delete;
    Wiremap& operator=(const Wiremap&) = delete;
    ~Wiremap() { unlink(path_.c_str()); }

    std::unique_ptr<const Catalog> read() const {
        Diagnostics diagnostics;
        auto catalog = load({path_}, {}, diagnostics);
        if (diagnostics.errorCount() > 0) {
            throw std::logic_error(diagnostics.sorted().front().text());
        }
        return catalog;
    }

private:
    std::string path_;
};

void loadPorts(benchmark::State& state, bool xml) {
    const Wiremap wiremap(state.range(0), xml);
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(wiremap.read());
    }
    state.SetItemsProcessed(state.iterations() * state.range(0));
}

void matchClient(benchmark::State& state, bool by_port) {
    const auto catalog = Wiremap(state.range(0), false).read();
    std::vector<ClientFacts> clients(4096);
    for (size_t i = 0; i < clients.size(); ++i) {
        clients[i].address = IpAddress::fromV4(0x0a000000U + static_cast<uint32_t>(i));
        clients[i].ids =
            by_port ? idsOfPort(static_cast<int64_t>(i * 7919) % state.range(0)) : RelayIds();
    }
    GivenFacts facts;
    for (size_t i = 0; state.KeepRunning(); ++i) {
        if (decide(*catalog, clients[i % clients.size()], facts).match.status !=
            Match::Status::Found) {
            throw std::logic_error("a client has no location");
        }
    }
}

/// The argument is the length of NAM: 10 fits, 120 needs the file field, and 250 is dropped.
void fitPayload(benchmark::State& state) {
    const auto name = static_cast<size_t>(state.range(0));
    const std::string payload = "\2US\x16\xc8" + std::string(200, 'x') + '\x17' +
                                static_cast<char>(name) + std::string(name, 'y');
    while (state.KeepRunning()) {
        const ReplySpace space = spaceInV4(300, 576, true, true);
        if (payload.size() <= space.capacity()) {
            benchmark::DoNotOptimize(space.divide(payload));
        } else {
            benchmark::DoNotOptimize(trimToFit(payload, space.capacity()).value());
        }
    }
}

using test::numbered;

/// File names and contents.
using Files = std::map<std::string, std::string>;
using MakeFiles = Files (*)(size_t count);

/// A folder that lasts as long as this object.
class Folder {
public:
    explicit Folder(const Files& files)
        : path_(std::filesystem::temp_directory_path() /
                ("civic-bench-" + std::to_string(getpid()))) {
        std::filesystem::create_directory(path_);
        for (const auto& [name, content] : files) {
            std::ofstream(path_ / name, std::ios::binary) << content;
        }
    }
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;
    ~Folder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }

    std::unique_ptr<const Catalog> read(const LoadOptions& options = {}) const {
        Diagnostics diagnostics;
        return load({path_}, options, diagnostics);
    }

private:
    std::filesystem::path path_;
};

Files tableForEachSheet(size_t sheets) {
    test::Parts parts = test::workbookOfSheets(sheets);
    std::string& strings = parts["xl/t.xml"];
    strings.insert(strings.rfind('<'), numbered(sheets * 50, "<si><t>room @</t></si>"));
    return {{"a.xlsx", test::zipped(parts)},
            {"b.xml", "<locations>" + numbered(sheets, "<table file='a.xlsx' sheet='s@'/>") +
                          "</locations>"}};
}

Files languagesInRows(size_t languages) {
    return {{"a.csv", "id,parent,lang,country,ROOM,Stadt\nhq,,,US,,\n" +
                          numbered(languages, "a,hq,en-x-@,,1,Salem\n")}};
}

Files languagesInXml(size_t languages) {
    return {
        {"a.xml", "<locations><location id='a'>" +
                      numbered(languages, "<civicAddress xml:lang='en-x-@'><country>US"
                                          "</country><ROOM>Reading room</ROOM></civicAddress>") +
                      "</location></locations>"}};
}

Files hyphensInPort(size_t hyphens) {
    return {{"a.csv", "switch,port,country\ns," + numbered(hyphens, "a1-") + ",US\n"}};
}

Files rangesInXml(size_t lists) {
    return {{"a.xml", "<locations><location id='a'>" +
                          numbered(lists, "<port switch='s@' name='Gi1/0/1-1000'/>") +
                          "</location></locations>"}};
}

Files longHeader(size_t columns) {
    return {{"a.csv", "id;country" + numbered(columns, ";{urn:x}e@") + "\na;US\n"}};
}

Files rangedPorts(size_t ports) {
    return {{"a.csv", "switch,port,country,room\n" + numbered(ports / 50, "s@,Gi1/0/1-50,US,@\n")}};
}

/// Ten times the argument should take about ten times as long.
void loadGrowing(benchmark::State& state, MakeFiles make) {
    const Folder folder(make(static_cast<size_t>(state.range(0))));
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(folder.read());
    }
}

/// The longest that a cancelled load can keep Kea waiting, in CPU time: the longest stretch between
/// two checks, plus the slowest freeing of a half-built catalog, at the last check of any stage.
void longestStop(benchmark::State& state, MakeFiles make) {
    struct Stop {};
    const Folder folder(make(static_cast<size_t>(state.range(0))));
    while (state.KeepRunning()) {
        std::map<std::string, size_t> last_checks;
        size_t checks = 0;
        std::clock_t gap = 0;
        std::clock_t last = std::clock();
        LoadOptions options;
        options.progress = [&](std::string_view step, uint64_t, uint64_t) {
            gap = std::max(gap, std::clock() - last);
            last_checks[std::string(step)] = ++checks;
            last = std::clock();
        };
        folder.read(options);

        std::clock_t freeing = 0;
        for (const auto& stage : last_checks) {
            checks = 0;
            options.progress = [&](std::string_view, uint64_t, uint64_t) {
                if (++checks == stage.second) {
                    last = std::clock();
                    throw Stop();
                }
            };
            try {
                folder.read(options);
            } catch (const Stop&) {
                freeing = std::max(freeing, std::clock() - last);
            }
        }
        state.SetIterationTime(static_cast<double>(gap + freeing) / CLOCKS_PER_SEC);
    }
}

BENCHMARK_CAPTURE(loadGrowing, sheets, tableForEachSheet)->Arg(20)->Arg(200);
BENCHMARK_CAPTURE(loadGrowing, languages_in_rows, languagesInRows)->Arg(500)->Arg(5000);
BENCHMARK_CAPTURE(loadGrowing, languages_in_xml, languagesInXml)->Arg(200)->Arg(2000);
BENCHMARK_CAPTURE(loadGrowing, hyphens, hyphensInPort)->Arg(2000)->Arg(20000);
BENCHMARK_CAPTURE(loadGrowing, header, longHeader)->Arg(1200)->Arg(12000);
BENCHMARK_CAPTURE(loadGrowing, ranges_past_limit, rangesInXml)->Arg(11000);
BENCHMARK_CAPTURE(longestStop, ranged_ports, rangedPorts)
    ->Arg(5000)
    ->Arg(1000000)
    ->Iterations(1)
    ->UseManualTime()
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(loadPorts, xml, true)
    ->Arg(1000)
    ->Arg(100000)
    ->Arg(1000000)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(loadPorts, csv, false)
    ->Arg(1000)
    ->Arg(100000)
    ->Arg(1000000)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(matchClient, by_port, true)->Arg(1000)->Arg(1000000);
BENCHMARK_CAPTURE(matchClient, by_subnet, false)->Arg(1000)->Arg(1000000);
BENCHMARK(fitPayload)->Arg(10)->Arg(120)->Arg(250);

} // namespace
} // namespace civic

BENCHMARK_MAIN();
