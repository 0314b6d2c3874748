"""examples/kamailio on real Kamailio, between a phone with a lease from real Kea and a mock carrier."""
import pytest

from devices import joined
from location_server import PASSWORDS
from pbx import Pbx
from recipes import STREET, SWOLLEN, EveryRecipe
from sip import SDP, dial, multipart

pytestmark = pytest.mark.tools

# The recipe asks by GET. This asks by HELD instead, so that a client which is not ours has read our answer.
BY_HELD = """#!KAMAILIO
listen=192.0.2.10
listen=[::1]
loadmodule "tm.so"
loadmodule "pv.so"
loadmodule "textops.so"
loadmodule "xmlops.so"
loadmodule "http_client.so"
loadmodule "lost.so"
modparam("http_client", "httpcon", "held=>http://pbx:%s@127.0.0.1:%d/held;timeout=20")
modparam("xmlops", "xml_ns", "p=urn:ietf:params:xml:ns:pidf")
request_route {
    $var(status) = lost_held_query("held", "sip:$si", "$var(reply)", "$var(uri)", "$var(error)");
    if ($var(status) == 200) {
        $xml(reply=>doc) = $var(reply);
        $var(pidf) = $xml(reply=>xpath://p:presence);
        set_body("$var(pidf)", "application/pidf+xml");
        append_hf("Content-ID: <held@example.org>\\r\\nGeolocation: <cid:held@example.org>\\r\\n");
    } else {
        append_hf("Held-Error: $var(error)\\r\\n");
    }
    $du = "sip:203.0.113.5;transport=tcp";
    t_relay();
}
"""


class Kamailio(Pbx):
    EXAMPLE = "kamailio"

    def settings(self):
        return {"198.51.100.0/24": "10.0.0.0/8", "2001:db8:100::/48": "2001:db8:1::/48"}

    def command(self):
        return ["kamailio", "-DD", "-E", "-f", self.folder / "kamailio.cfg", "-Y", self.folder, "-w", self.folder]

    def is_ready(self):
        """Once its sockets are open, a call waits in them."""
        return len(self.sockets()) == 4


class TestKamailio(EveryRecipe):
    PBX, CALLER_ID = Kamailio, "1001"

    def test_the_phones_own_parts_are_kept_octet_for_octet(self, pbx, phone):
        sdp, binary = ("application/sdp", None, SDP), ("application/isup", None, bytes(range(256)))
        assert pbx.call(phone).parts()[0] == sdp
        body = multipart(("Content-Type: application/sdp", SDP), ("Content-Type: application/isup", binary[2]))["body"]
        for kind, sent in [("multipart/mixed;boundary=fence", body), ("multipart/related;boundary=fence", body),
                           ('Multipart/Mixed; boundary="fence"', body + b"an epilogue\r\n"),
                           ("multipart/mixed;boundary=fence", b"a preamble\r\n" + body)]:
            invite = pbx.call(phone, body=sent, kind=kind)
            assert invite.room() == "201" and sent in invite.body
            assert [part for part in invite.parts() if part[0] != "application/pidf+xml"] == [sdp, binary]

    def test_a_second_try_has_the_body_that_the_phone_sent(self, pbx, carrier, phone):
        carrier.refusal = 415
        for sent in ({"body": SDP, "kind": "application/sdp"}, {"body": b""},
                     multipart(("Content-Type: application/sdp", SDP), ("Content-Type: application/isup", b"\0\1"))):
            assert dial(phone.address, **sent) == 200
            first, second = carrier.received()
            assert (first.room(), second.room(), second.body) == ("201", None, sent["body"])
            assert second.all("content-type") == ([sent["kind"]] if sent["body"] else [])

    def test_a_call_too_large_to_take_a_location_goes_on_as_it_is(self, pbx, kea):
        body = SDP + b"a=x\r\n" * 6200
        invite = pbx.call(joined(kea, circuit=b"huge"), body=body)
        assert (invite.room(), invite.body) == (None, body)
        assert "too large" in pbx.logged("civic: no location")[0]

    def test_an_address_of_many_kilobytes_arrives_whole(self, pbx, kea, phone):
        assert pbx.call(phone).room() == "201"
        assert pbx.call(joined(kea, circuit=b"swollen")).address() == {**STREET, **SWOLLEN, "ROOM": "swollen"}

    def test_the_emergency_urn_is_an_emergency_number(self, pbx, phone):
        invite = pbx.call(phone, "urn:service:sos")
        assert (invite.first_line, invite.room()) == ("INVITE urn:service:sos SIP/2.0", "201")

    def test_the_servers_log_names_the_call(self, pbx, server, phone):
        assert pbx.call(phone, headers={"Call-ID": "call-17@phone" + "x" * 2000}).room() == "201"
        assert "call-17@phone" in server.logged("CIVIC_SERVER_LOOKUP")[0]

    def test_it_relays_for_no_stranger_and_to_nobody_but_the_carrier(self, pbx, server, carrier, phone):
        assert dial("192.0.2.77", claims=phone.address) == dial("2001:db8:2::7") == 403
        assert carrier.received() == [] and "CIVIC_SERVER_LOOKUP" not in server.log()
        invite = pbx.call(phone, "sip:100@192.0.2.77", headers={"Route": "<sip:192.0.2.77;lr>"})
        assert (invite.first_line, invite.all("route")) == ("INVITE sip:100@203.0.113.5:5060 SIP/2.0", [])

    def test_the_lost_module_understands_our_held(self, new_pbx, server, kea):
        (new_pbx.folder / "kamailio.cfg").write_text(BY_HELD % (PASSWORDS["pbx"], server.port))
        pbx = new_pbx.launch()
        assert pbx.call(joined(kea, circuit=b"mapped")).address() == {**STREET, "ROOM": "mapped"}
        assert pbx.call("10.1.0.7").one("held-error") == "locationUnknown"
