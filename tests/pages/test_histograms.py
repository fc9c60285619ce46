from tests.commands.test_histograms import BARE, COUNTS, HOURS
from tests.readers.test_whole_file import FILES


def test_counts_open_on_the_power_cycling_page_and_give_way_to_a_record(open_page):
    page = open_page("power_cycling").upload(BARE)
    assert "Say which" in page.text("error")
    page.set(counts_per="year", cycle_peak_c=120.0, cycle_on_time_s=5.0)
    assert page.result.load.cycles.total == 20_500
    page.press("Remove").upload(FILES["the second sheet"](), "book.xlsx")
    assert page.result.guesses()["sheet"] == "chip"


def test_counts_open_on_the_solder_page(open_page):
    page = open_page("solder").upload(COUNTS)
    assert (page.result.inputs.source, page.result.load.cycles.total) == ("counts", 60_700)


def test_hours_and_counts_take_the_place_of_the_qualifications_example(open_page):
    page = open_page("qualify").upload(HOURS).upload(BARE, "counts.csv", "A further table")
    mission = page.set(counts_per="life").result.mission
    assert (mission.hours[0].amount.sum(), len(mission.inputs.swings)) == (2000, 2)
