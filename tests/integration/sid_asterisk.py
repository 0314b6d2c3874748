"""examples/asterisk on real Asterisk. Only scripts/test-asterisk runs these, since they need a root of Debian sid."""
import os

from devices import joined
from location_server import PASSWORDS
from pbx import Pbx
from recipes import HUGE, STREET, SWOLLEN, EveryRecipe
from sip import PHONE_PASSWORD, dial

# The root stays as it is: the test's folder is mounted over its /tmp, and Asterisk writes nowhere else.
IN_ROOT = """mount -t tmpfs tmp "$0/tmp"; mkdir -p "$0$1"; mount --bind "$1" "$0$1"
             exec chroot "$0" asterisk -fnvvv -C "$1/asterisk.conf" """


class Asterisk(Pbx):
    EXAMPLE = "asterisk"

    def settings(self):
        return {"PHONE-PASSWORD": PHONE_PASSWORD}

    def command(self):
        folders = "".join(f"ast{name}dir={self.folder}\n" for name in ("etc", "db", "key", "spool", "run", "log"))
        (self.folder / "asterisk.conf").write_text("[directories]\n" + folders)
        (self.folder / "logger.conf").write_text("[logfiles]\nconsole=warning,error,verbose\n")
        return ["unshare", "--mount", "sh", "-ec", IN_ROOT, os.environ["CIVIC_ASTERISK_ROOT"], self.folder]

    def is_ready(self):
        return "Asterisk Ready" in self.log()


class TestAsterisk(EveryRecipe):
    PBX, CALLER_ID = Asterisk, "5305550199"

    def test_the_elin_is_the_caller_id_and_follows_a_move(self, pbx, phone):
        for circuit, number in [("201", "5305550201"), ("202", "5305550202"), ("no-elin", self.CALLER_ID)]:
            phone.circuit = circuit.encode()
            phone.reboot()
            invite = pbx.call(phone)
            assert (invite.room(), invite.caller_id()) == (circuit, number)

    def test_a_second_try_keeps_the_elin(self, pbx, carrier, phone):
        carrier.refusal = 415
        assert dial(phone.address) == 200
        assert [invite.caller_id() for invite in carrier.received()] == ["5305550201"] * 2

    def test_an_address_too_long_for_asterisk_loses_whole_elements_and_none_is_cut(self, pbx, kea):
        for name, more in [("huge", HUGE), ("swollen", SWOLLEN)]:
            address = pbx.call(joined(kea, circuit=name.encode())).address()
            assert address["A1"] == "CA" and address.items() < {**STREET, **more, "ROOM": name}.items()

    def test_a_geolocation_header_that_leads_nowhere_is_replaced(self, pbx, phone):
        assert pbx.call(phone, headers={"Geolocation": "<cid:missing@example.org>"}).room() == "201"

    def test_the_verbose_log_does_not_show_the_password(self, pbx, phone):
        assert pbx.call(phone).room() == "201"
        assert pbx.logged("CURLOPT(userpwd)") and PASSWORDS["pbx"] not in pbx.log()

    def test_nobody_calls_out_without_the_phones_password(self, pbx, server, carrier, phone):
        assert dial(phone.address, password="a-guess") == 401
        assert dial(phone.address, headers={"From": "<sip:carrier@example.org>;tag=1"}) == 404
        assert carrier.received() == [] and "CIVIC_SERVER_LOOKUP" not in server.log()
