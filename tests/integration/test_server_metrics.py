"""GET /metrics."""
import subprocess
import time

import pytest

from campus import place_of
from http_control import Certificates
from location_server import login


def test_the_counters_count_what_happened_and_outlast_a_reload(campus, campus_server, folder):
    port = campus_server.add_listener("::1", Certificates(folder / "tls"))
    server = campus_server.start()
    for address in [campus.phones[4]["r101"].address] * 3 + ["10.1.0.7"] * 2 + ["10.9.0.7", "phone"]:
        place_of(server, address)
    server.ask("/v1/location", headers=login("pbx", "wrong"))
    assert server.reload()
    metrics = server.metrics()
    expiry = metrics.pop(f'kea_civic_server_certificate_expiry_timestamp_seconds{{listener="[::1]:{port}"}}')
    assert 1 < (expiry - time.time()) / 86400 <= 2
    assert {name.removeprefix("kea_civic_server_"): value for name, value in metrics.items()
            if name.startswith("kea_civic_server_") and value} == {
        'responses_total{status="200"}': 5, 'responses_total{status="400"}': 1, 'responses_total{status="401"}': 1,
        'responses_total{status="404"}': 1, 'lookups_total{result="lease"}': 3, 'lookups_total{result="subnet"}': 2,
        'lookups_total{result="none"}': 1, 'logins_total{result="right"}': 8, 'logins_total{result="wrong"}': 1,
        'reloads_total{result="taken"}': 1}
    assert [metrics[f'kea_civic_up{{socket="{kea.folder}/control"}}'] for kea in campus.keas.values()] == [1, 1]


@pytest.mark.tools
@pytest.mark.parametrize("working", [2, 0])
def test_promtool_accepts_the_metrics(campus_server, folder, working):
    campus_server.add_listener("::1", Certificates(folder / "tls"))
    campus_server.config["kea"][working:] = [{"socket": str(folder / 'a"b\\c')}]
    reply = campus_server.start().ask("/metrics", "desk")
    assert reply.status == 200 and reply.text.count("\nkea_civic_up{") == working + 1
    checked = subprocess.run(["promtool", "check", "metrics"], input=reply.text, capture_output=True, text=True)
    assert (checked.returncode, checked.stdout + checked.stderr) == (0, "")
