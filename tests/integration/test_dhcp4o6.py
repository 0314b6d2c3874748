"""DHCPv4 over DHCPv6 (RFC 7341), through a real pair of servers."""
import pytest

import client as dhcp
from samples import files, location, room, subnet, subnet_rules

QUERY, RESPONSE, MESSAGE = 20, 21, 87


@pytest.mark.parametrize("octets", [10, 300])
def test_the_reply_is_wrapped_once_however_long_its_options(start, octets):
    four = start(4, files(location("a", subnet_rules(1))), config={
        "dhcp4o6-port": 6767, "subnet4": [subnet(4, 1, **{"4o6-interface": "lo"})],
        "option-data": [{"code": 224, "csv-format": False, "data": "ab" * octets, "always-send": True}]})
    six = start(6, files(location("a", subnet_rules(1))), port=1547, config={"dhcp4o6-port": 6767})
    tunnel = six.client()
    query = bytes([QUERY, 0, 0, 0]) + dhcp.option6(MESSAGE, four.client().packet(dhcp.DISCOVER, relayed=False))
    reply = tunnel.send(tunnel.wrap(query, tunnel.link()))
    assert (reply.type, [code for code, _ in reply.options]) == (RESPONSE, [MESSAGE])
    offer = dhcp.parse4(reply.all(MESSAGE)[0])
    assert (offer.type, offer.civic, b"".join(offer.all(224))) == (dhcp.OFFER, room("a"), b"\xab" * octets)
