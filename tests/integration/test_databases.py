"""What only a real lease database shows."""
from databases import database  # noqa: F401
from samples import files, location, room


def test_the_record_is_kept(new_kea, database, family):  # noqa: F811
    kea = database.attach(new_kea(family, files(location("a", "<port circuit-id='a'/>")))).start()
    phone = kea.client(circuit=b"a")
    assert phone.acquire().civic == phone.renew().civic == room("a")
