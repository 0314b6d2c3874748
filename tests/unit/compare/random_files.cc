#include "compare/random_files.h"

#include "base/hex.h"
#include "base/text.h"

#include <algorithm>

namespace civic::test {
namespace {

using Words = std::vector<std::string>;

struct Vendor {
    Words styles; ///< A digit after cisco is the first-port.
    Words ports;
    Words circuit_ids; ///< As files give them.
    Words sent;        ///< As clients send them.
};

const std::vector<Vendor> VENDORS{
    {{"", "juniper", "mikrotik", "huawei", "{port}.{*}"},
     {"ge-0/0/1", "ge-0/0/1", "ge-0/0/2"},
     {"ge-0/0/1", "ge-0/0/1.0:7", "'ge-0/0/1'"},
     {"ge-0/0/1", "GE-0/0/1", "ge-0/0/1.0:7", "ge-0/0/1.0:8", "ge-0/0/1:8", "sw:ge-0/0/1.0",
      "'ge-0/0/1'", "\"ge-0/0/1\"", "'ge-0/0/1.0:7'", "ge-0/0/1\0"s, "ge-0/0/1.0:7\0"s, "ge-0/0/2",
      "ge-0/0/2.0:7", "ge-0/0/2:8", "sw:ge-0/0/2.0"}},
    {{"", "cisco1", "cisco1", "cisco2", "arista"},
     {"Gi1/0/1", "Gi1/0/1", "Gi1/0/2", "Te1/0/2"},
     {"0x000400070101", "00:04:00:07:01:01", "Gi1/0/1"},
     {"\0\4\0\7\1\1"s, "\0\4\0\5\1\1"s, "\0\4\0\7\1\2"s, "\0\4\0\7\1\3"s, "00:04:00:07:01:01",
      "000400070101", "Gi1/0/1", "gi1/0/1", "'Gi1/0/1'", "\1\7Gi1/0/1", "Gi1/0/1:Vlan7", "Gi1/0/2",
      "Gi1/0/2:Vlan7", "Te1/0/2", "Te1/0/2:Vlan7", "1/1", "1/2"}},
    {{"", "procurve", "mikrotik", "{*} eth {port}"},
     {"1", "1", "2"},
     {"1", "0x0001", "1:7"},
     {"1", " 1", "'1'", "1\0"s, "1:7", "'1:7'", "1:8", "\0\1"s, "\1", "sw eth 1", "2", "\0\2"s,
      "2:7", "sw eth 2"}},
};

struct RemoteIds {
    Words given;
    Words sent;
};

const std::vector<RemoteIds> REMOTE_IDS{
    {{"x1", "x1", "x2"}, {"x1", "X1", "x2", "sw1", "SW1", "sw2", "SW2"}},
    {{"sw1", "SW1", "'sw1'"}, {"sw1", "SW1", "Sw1", "'sw1'", "sw1\0"s, "SW1\0"s, "sw2", "SW2"}},
    {{"00:00:5e:00:53:02", "0x00005e005302", "0x000600005e005302"},
     {"00:00:5e:00:53:02", "0000.5e00.5302", "\0\0\x5e\0\x53\2"s, "\0\6\0\0\x5e\0\x53\2"s, "sw1",
      "SW1", "sw2", "SW2"}},
};

const Words IDS{"a", "b", "c", "d", "e", "f"};
const Words RELAYS{"192.0.2.1", "192.0.2.2"};
const Words SUBNETS{"10.0.0.0",      "10.0.0.0",      "10.0.0.128",  "10.0.0.0/23",
                    "10.0.0.0/24",   "10.0.0.0/24",   "10.0.0.0/25", "10.0.0.128/25",
                    "10.0.0.128/26", "2001:db8::/32", "2001:db8::",  "10.0.0.0 10.0.0.0/24"};
const std::string HW_ADDRESS = "00:00:5e:00:53:af";
const std::string DUID = "00:03:00:01:00:00:5e:00:53:af";

std::string cell(const Cells& cells, const std::string& header) {
    const auto found = cells.find(header);
    return found != cells.end() ? found->second : "";
}

std::string csvOf(const Rows& rows, const Words& headers) {
    std::string text = join(headers, ",") + "\n";
    for (const Cells& cells : rows) {
        Words values;
        for (const std::string& header : headers) {
            values.push_back(cell(cells, header == "Network" ? "subnet" : header));
        }
        text += join(values, ",") + "\n";
    }
    return text;
}

std::string xmlOf(const Cells& cells) {
    const auto attribute = [&](const std::string& name, const std::string& header) {
        return cell(cells, header).empty() ? "" : " " + name + "=\"" + cell(cells, header) + "\"";
    };
    const auto element = [](const std::string& name, std::string_view value) {
        return value.empty() ? "" : "<" + name + ">" + std::string(value) + "</" + name + ">";
    };
    std::string text = "<location" + attribute("id", "id") + attribute("parent", "parent") + ">";
    std::string ids;
    for (const char* const name : {"remote-id", "relay", "style", "first-port"}) {
        ids += attribute(name, name);
    }
    if (const std::string port = attribute("name", "port") + attribute("circuit-id", "circuit-id");
        !port.empty()) {
        text += "<port" + port + attribute("switch", "switch") + ids + "/>";
    } else if (!(attribute("name", "switch") + ids).empty()) {
        text += "<switch" + attribute("name", "switch") + ids + "/>";
    }
    for (const char* const name : {"hw-address", "duid"}) {
        text += cell(cells, name).empty() ? "" : "<client" + attribute(name, name) + "/>";
    }
    const std::string subnets = cell(cells, "subnet");
    for (const std::string_view subnet : split(subnets, " ")) {
        text += element("subnet", subnet);
    }
    return text + element("class", cell(cells, "class")) +
           (cell(cells, "default").empty() ? "" : "<default/>") + "<civicAddress>" +
           element("country", cell(cells, "country")) + element("A3", cell(cells, "A3")) +
           element("ROOM", cell(cells, "room")) + "</civicAddress></location>\n";
}

void addNetworkAskers(std::vector<Asker>& askers) {
    std::vector<Asker> clients(1);
    for (const char* const text :
         {"10.0.0.0/22", "10.0.0.0/23", "10.0.0.0/24", "10.0.0.0/25", "10.0.0.0/26", "10.0.0.64/26",
          "10.0.0.128/25", "10.0.0.128/26", "10.0.0.128/27", "10.0.0.160/27", "10.0.0.192/26",
          "10.0.1.0/24", "8.0.0.0/6", "2001:db8::/31", "2001:db8::/32", "2001:db8::/48",
          "2001:db8:1::/48"}) {
        Asker asker;
        asker.subnet.prefix = Prefix::parse(text);
        clients.push_back(asker);
        for (const char* const ip :
             {"10.0.0.9", "10.0.0.137", "10.0.0.209", "10.0.1.9", "2001:db8::9"}) {
            asker.client.address = IpAddress::parse(ip);
            if (asker.subnet.prefix.value().holds(asker.client.address.value())) {
                clients.push_back(asker);
            }
        }
    }
    for (Asker asker : clients) {
        askers.push_back(asker);
        asker.has_option_data = true;
        askers.push_back(asker);
        asker.subnet.network_location = "a";
        askers.push_back(asker);
    }
}

} // namespace

std::string Asker::text() const {
    return client.text() + (subnet.prefix ? " in " + subnet.prefix->text() : "") +
           " user-context=" + subnet.subnet_location.value_or("") + "/" +
           subnet.network_location.value_or("") + (has_option_data ? " with option-data" : "");
}

RandomFiles::RandomFiles(uint32_t seed)
    : random_(seed), vendor_(below(VENDORS.size())), remote_ids_(below(REMOTE_IDS.size())),
      has_relay_rules_(!oneIn(3)), has_subnet_rules_(!has_relay_rules_ || oneIn(4)),
      uniform_(oneIn(2)) {}

void RandomFiles::drawSwitch(Cells& cells) {
    // A name mostly has the same ids, or nearly every file would be in dispute with itself.
    const size_t which = below(4);
    const Words& remote_ids = REMOTE_IDS[remote_ids_].given;
    const bool usual = !oneIn(4);
    cells["switch"] = oneIn(4) ? "" : Words{"sw1", "sw2", "sw3", "sw4"}[which];
    if (usual ? which == 1 || which == 2 : oneIn(2)) {
        cells["remote-id"] = usual ? remote_ids[0] : oneOf(remote_ids);
    }
    if (usual ? which >= 2 : oneIn(2)) {
        cells["relay"] = usual ? RELAYS[0] : oneOf(RELAYS);
    }
    if ((cells["switch"] == "sw3" || cells["switch"] == "sw4") && cells["remote-id"].empty()) {
        cells["relay"] = cells["relay"].empty() ? RELAYS[0] : cells["relay"];
    }
    if (oneIn(3)) {
        const std::string style = oneOf(VENDORS[vendor_].styles);
        const bool cisco = startsWith(style, "cisco");
        cells["style"] = cisco ? "cisco" : style;
        cells["first-port"] = cisco ? style.substr(5) : "";
    }
}

void RandomFiles::drawRelayRule(Cells& cells) {
    drawSwitch(cells);
    switch (below(7)) {
    case 0:
        cells["room"] = "1"; // In a table, such a row declares its switch and makes no rule.
        break;
    case 1:
        break;
    case 2:
    case 3:
        cells["circuit-id"] = oneOf(VENDORS[vendor_].circuit_ids);
        break;
    default:
        cells["port"] = oneOf(VENDORS[vendor_].ports);
    }
}

void RandomFiles::drawAddress(Cells& cells) {
    if (uniform_) {
        cells["country"] = "US";
        cells["A3"] = oneIn(5) ? "Bend" : "Davis";
        return;
    }
    cells["country"] = oneIn(12) ? "" : "US";
    cells["A3"] = oneIn(3) ? "Bend" : "Davis";
    cells["elin"] = oneIn(6) ? oneOf({"5305550100", "5305550101"}) : "";
    cells["latitude"] = oneIn(6) ? oneOf({"38.54321", "38.54329"}) : "";
    cells["longitude"] = cells["latitude"].empty() ? "" : "-121.74321";
}

Cells RandomFiles::row() {
    Cells cells{{"file", oneIn(6) ? "xml" : "csv"},
                {"id", !uniform_ && oneIn(3) ? oneOf(IDS) : ""},
                {"parent", !uniform_ && oneIn(15) ? "a" : ""}};
    drawAddress(cells);
    const size_t kind = below(24);
    if (kind == 0) {
        cells["id"] = oneOf(IDS);
    } else if (kind == 1) {
        cells["hw-address"] = HW_ADDRESS;
    } else if (kind == 2) {
        cells["duid"] = DUID;
    } else if (kind <= 4) {
        cells["class"] = "phones";
    } else if (has_relay_rules_ && (!has_subnet_rules_ || oneIn(2))) {
        drawRelayRule(cells);
    } else if (oneIn(4)) {
        cells["default"] = "yes";
    } else {
        cells["subnet"] = oneIn(8) ? "10.0.0.0/33" : oneOf(SUBNETS);
        cells["file"] = oneIn(4) ? "everyday" : cells["file"];
    }
    return cells;
}

Rows RandomFiles::rows() {
    Rows result(1 + below(uniform_ ? 9 : 5));
    std::generate(result.begin(), result.end(), [&] { return row(); });
    return result;
}

/// One with no rule, and with some of the other's ids, so that it may shield clients or dispute
/// them.
Cells RandomFiles::idleSwitchLike(const Cells& other) {
    Cells cells{{"file", "csv"}, {"switch", "idle"}, {"country", "US"}, {"room", "1"}};
    cells["remote-id"] = cell(other, "remote-id");
    if (cells["remote-id"].empty()) {
        cells["remote-id"] = oneOf(REMOTE_IDS[remote_ids_].given);
    }
    cells["relay"] = oneOf({"", cell(other, "relay"), oneOf(RELAYS)});
    return cells;
}

void RandomFiles::edit(Rows& rows) {
    const size_t position = below(rows.size());
    Cells& chosen = rows[position];
    switch (below(has_relay_rules_ ? 11 : 9)) {
    case 0:
    case 1:
        rows.push_back(row());
        break;
    case 2:
        rows.push_back(Cells(chosen));
        rows.back()["id"] = "";
        break;
    case 3:
        drawAddress(chosen);
        break;
    case 4:
        chosen["file"] = chosen["file"] == "csv" ? "xml" : "csv";
        break;
    case 5:
        // Two subnets of one row get a row each.
        if (const size_t space = chosen["subnet"].find(' '); space != std::string::npos) {
            Cells second = chosen;
            second["subnet"].erase(0, space + 1);
            chosen["subnet"].resize(space);
            rows.push_back(second);
        } else {
            std::swap(chosen, rows[0]);
        }
        break;
    case 9:
    case 10:
        rows.push_back(idleSwitchLike(chosen));
        break;
    default:
        // One cell that the row has, or could have, is taken from another row.
        const Cells other = row();
        const Cells& names = oneIn(2) ? other : chosen;
        const std::string header =
            std::next(names.begin(), static_cast<ptrdiff_t>(below(names.size())))->first;
        chosen[header] = header == "file" ? "csv" : cell(other, header);
        if (header == "style") {
            chosen["first-port"] = cell(other, "first-port");
        }
    }
}

Rows RandomFiles::edited(Rows rows) {
    edit(rows);
    if (oneIn(4)) {
        edit(rows);
    }
    return rows;
}

Rows RandomFiles::rewritten(Rows rows) {
    const Cells spellings{{"Gi1/0/1", "GigabitEthernet1/0/01"},
                          {"ge-0/0/1", "GE-0/0/1"},
                          {"sw1", "SW1"},
                          {"10.0.0.0/24", "10.0.0.0/255.255.255.0"},
                          {"juniper", "Juniper"},
                          {HW_ADDRESS, "0000.5E00.53AF"}};
    for (size_t i = 0; i < rows.size(); ++i) {
        for (const char* const header : {"port", "switch", "subnet", "style", "hw-address"}) {
            if (const std::string other = cell(spellings, rows[i][header]); !other.empty()) {
                rows[i][header] = other;
            }
        }
        // Of two everyday rows with one subnet and one address, the first has the rule.
        if (Cells& other = rows[below(i + 1)];
            other["file"] != "everyday" && rows[i]["file"] != "everyday") {
            std::swap(rows[i], other);
        }
    }
    return rows;
}

void RandomFiles::addRelayAskers(std::vector<Asker>& askers) const {
    Words circuit_ids = has_relay_rules_ ? VENDORS[vendor_].sent : Words();
    Words remote_ids = has_relay_rules_ ? REMOTE_IDS[remote_ids_].sent : Words();
    circuit_ids.emplace_back();
    remote_ids.insert(remote_ids.end(), {"", "sw3", "sw4", "idle"});
    std::vector<Asker> devices(4);
    devices[1].client.classes = {"phones"};
    devices[2].client.hw_address = parseHex(HW_ADDRESS).value();
    devices[3].client.duid = parseHex(DUID).value();
    for (Asker asker : devices) {
        asker.has_option_data = true;
        for (const std::string& relay : {""s, "\xc0\0\2\1"s, "\xc0\0\2\2"s}) {
            for (const std::string& remote_id : remote_ids) {
                for (const std::string& circuit_id : circuit_ids) {
                    asker.client.ids = {circuit_id, remote_id, relay};
                    askers.push_back(asker);
                }
            }
        }
    }
}

const std::vector<Asker>& RandomFiles::askers() const {
    static std::map<std::tuple<size_t, size_t, bool>, std::vector<Asker>> made;
    std::vector<Asker>& result = made[{vendor_, remote_ids_, has_relay_rules_}];
    if (!result.empty()) {
        return result;
    }
    for (const std::string& id : IDS) {
        result.emplace_back().subnet.subnet_location = id;
    }
    addNetworkAskers(result);
    addRelayAskers(result);
    return result;
}

Files filesOf(const Rows& rows) {
    std::map<std::string, Rows> by_file;
    for (const Cells& cells : rows) {
        by_file[cell(cells, "file")].push_back(cells);
    }
    Files files{{"a.csv", csvOf(by_file["csv"],
                                {"id",    "parent",     "switch",   "remote-id",  "relay",
                                 "style", "first-port", "port",     "circuit-id", "hw-address",
                                 "duid",  "class",      "subnet",   "default",    "country",
                                 "A3",    "room",       "latitude", "longitude",  "elin"})}};
    if (!by_file["everyday"].empty()) {
        files["b.csv"] = csvOf(by_file["everyday"], {"id", "Network", "country", "A3", "elin"});
    }
    for (const Cells& cells : by_file["xml"]) {
        files["c.xml"] += xmlOf(cells);
    }
    if (!by_file["xml"].empty()) {
        files["c.xml"] = locations(files["c.xml"]);
    }
    return files;
}

} // namespace civic::test
