// Circuit-ids come from any device, and port lists and templates from any file.
#include "base/text.h"
#include "ports/ids.h"
#include "ports/ranges.h"
#include "ports/style.h"
#include "require.h"

#include <cstdint>

namespace civic {
namespace {

using fuzz::require;

void checkStyle(const Style& style, std::string_view id) {
    const std::string port = style.portIn(id);
    require(port.empty() || isPlainText(port), "a decoded port is not text", id);
    require(port.empty() == style.keyIn(id).empty(), "a port has no key", id);
    for (const std::string& name : expandPorts(id).names) {
        const StyledPort read = style.read(name);
        require(read.key.empty() != read.fault.empty(), "a name is neither read nor refused", id);
        const std::string sent = read.fault.empty() ? style.circuitIdOf(name) : "";
        require(sent.empty() || sent.size() > UINT8_MAX || style.keyIn(sent) == read.key,
                "a port's own id leads to another", id);
    }
}

void check(std::string_view input) {
    // The first line may be a template for the rest.
    const size_t end = input.find('\n');
    std::optional<Style> own = Style::parse(input.substr(0, end));
    const std::string_view id = own ? input.substr(end + 1) : input;
    if (own) {
        checkStyle(*own, id);
    }
    for (const char* const vendor :
         {"text", "cisco", "juniper", "arista", "huawei", "mikrotik", "procurve"}) {
        checkStyle(Style::parse(vendor).value(), id);
    }
    std::string storage;
    require(looseId(id, storage).empty() == id.empty(), "an id has no loose form", id);
    doubtAboutCircuitId(id);
    for (const std::string& name : expandPorts(id).names) {
        require(expandPorts(spellPort(name)).names == std::vector{name},
                "a name does not read back", id);
    }
}

} // namespace
} // namespace civic

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    civic::check({reinterpret_cast<const char*>(data), size});
    return 0;
}
