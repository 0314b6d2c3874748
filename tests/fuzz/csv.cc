#include "properties.h"

#include <cstddef>
#include <cstdint>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    civic::fuzz::checkFile({reinterpret_cast<const char*>(data), size}, ".csv");
    return 0;
}
