// The table of switch syntaxes. A new one is a file with two functions, and a row here.
#include "base/named_rows.h"
#include "export/lldp/syntax.h"

#include <array>

namespace civic {
namespace {

struct SwitchSyntax {
    std::string_view name;
    /// Whether a port's name is safe in a command: nothing in it can end the word, and the switch
    /// does not take it for a list of ports, or for all of them.
    bool (*accepts_port_name)(std::string_view name);
    /// Is called only for a port whose name is accepted.
    void (*write)(const PortLocation& port, const ExportOptions& options, PortCommands& commands);
};

constexpr std::array SYNTAXES{
    SwitchSyntax{"lldpd", isLldpdPortName, writeLldpd},
    SwitchSyntax{"junos", isJunosPortName, writeJunos},
    SwitchSyntax{"cisco", isCiscoPortName, writeCisco},
    SwitchSyntax{"aos-s", isAosSPortName, writeAosS},
};

} // namespace

std::vector<std::string> switchSyntaxNames() {
    return namesOfRows(SYNTAXES);
}

PortCommands commandsFor(const PortLocation& port, const ExportOptions& options) {
    const SwitchSyntax& syntax = rowNamed(SYNTAXES, options.syntax);
    PortCommands commands;
    if (syntax.accepts_port_name(port.name)) {
        syntax.write(port, options, commands);
    } else {
        commands.faults.emplace_back(
            "is not configured, and keeps any location that it has: this format cannot safely "
            "carry its name; write it as the switch's configuration does");
    }
    return commands;
}

} // namespace civic
