// Load, match and fit, without Kea. scripts/bench measures the whole product.
#include "catalog/load.h"
#include "catalog/match.h"
#include "wire/fit.h"

#include <benchmark/benchmark.h>
#include <unistd.h>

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
    for (size_t i = 0; state.KeepRunning(); ++i) {
        if (match(*catalog, clients[i % clients.size()], [] { return SubnetFacts(); }).status !=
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
        const Room room = roomInV4(300, 576, true, true);
        if (payload.size() <= room.capacity()) {
            benchmark::DoNotOptimize(room.divide(payload));
        } else {
            benchmark::DoNotOptimize(trimToFit(payload, room.capacity()).value());
        }
    }
}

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
