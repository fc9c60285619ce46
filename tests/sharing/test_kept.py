import threading
import weakref

from core.readers import File
from core.sharing.kept import Kept, Place, Work

SOLDER = Place("a", "solder")


def upload(kept, place, mb):
    file = File("log.csv", bytes(int(mb * 1e6)))
    kept.use(place, [file], new={file.sha256})
    kept.set_latest(place, work := Work({}, {"table": file}))
    return work


def test_a_browser_gets_only_its_own_work_and_only_for_a_while_after_its_last_use():
    now = [0.0]
    kept = Kept(10, 1, lambda: now[0])
    own = upload(kept, SOLDER, 1)
    now[0] = 59
    kept.use(SOLDER, own.files.values(), new=())
    now[0] = 118
    assert kept.latest(SOLDER) == own
    for other in Place("b", "solder"), Place("a", "gan"):
        assert (kept.latest(other), kept.files(other)) == (None, [])
    now[0] = 120
    assert (kept.latest(SOLDER), kept.files(SOLDER)) == (None, [])


def test_an_idle_server_frees_an_upload_when_its_time_is_up():
    now, freed = [0.0], threading.Event()
    kept = Kept(10, 0.001, lambda: now[0])
    weakref.finalize(upload(kept, SOLDER, 1).files["table"], freed.set)
    assert not freed.is_set()
    now[0] = 1
    assert freed.wait(120)


def test_the_oldest_work_makes_room_but_not_for_one_that_can_never_fit():
    kept = Kept(2.5, 60)
    for browser, mb in zip("abcd", (1, 1, 1, 3), strict=True):
        upload(kept, Place(browser, "solder"), mb)
    assert [browser for browser in "abcd" if kept.latest(Place(browser, "solder"))] == ["b", "c"]


def test_an_earlier_upload_does_not_stand_in_for_one_that_is_too_large():
    kept = Kept(2.5, 60)
    for mb in 1, 3:
        upload(kept, SOLDER, mb)
    assert kept.latest(SOLDER) is None


def test_removing_the_upload_or_signing_out_forgets_it():
    kept, gan = Kept(10, 60), Place("a", "gan")
    works = [upload(kept, place, 1) for place in (SOLDER, gan)]
    kept.remove(SOLDER, [works[0].files["table"].sha256])
    assert (kept.latest(SOLDER), kept.latest(gan)) == (None, works[1])
    kept.drop("a")
    assert (kept.latest(gan), kept.files(gan)) == (None, [])
