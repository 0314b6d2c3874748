#include "base/current.h"

#include "match/match.h"
#include "support.h"

#include <atomic>
#include <thread>

namespace civic::test {

TEST(Current, GivesReadersOneWholeCatalogWhileItIsReplaced) {
    const auto room = [](const std::string& name) {
        return loadCsv("circuit-id,country,room\np,US," + name + "\n").catalog;
    };
    Current<Catalog> current;
    current.set(room("A"));
    std::atomic<bool> done = false;
    std::atomic<int> reads = 0;
    std::atomic<int> wrong = 0;
    std::array<std::thread, 4> readers;
    for (std::thread& reader : readers) {
        reader = std::thread([&] {
            ClientFacts client;
            client.ids.circuit_id = "p";
            while (!done) {
                const std::shared_ptr<const Catalog> catalog = current.get();
                const std::string payload = catalog->locations()
                                                .at(matchClient(*catalog, client).value().location)
                                                .payload.octets();
                if (payload != "\2US\034\001A" && payload != "\2US\034\001B") {
                    ++wrong;
                }
                // Relaxed, so that the counter does not order the threads and hide a race.
                reads.fetch_add(1, std::memory_order_relaxed);
                std::this_thread::yield();
            }
        });
    }
    for (int i = 0; i < 200; ++i) {
        current.set(room(i % 2 == 0 ? "B" : "A"));
        for (const int seen = reads.load(std::memory_order_relaxed);
             reads.load(std::memory_order_relaxed) == seen;) {
            std::this_thread::yield();
        }
    }
    done = true;
    for (std::thread& reader : readers) {
        reader.join();
    }
    EXPECT_EQ(wrong, 0);
}

} // namespace civic::test
