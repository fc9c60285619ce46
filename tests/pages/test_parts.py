import pytest

from core.analyses.inverter.profiles import TEMPLATES

LOG = "time_s,load_current_A\n" + "".join(
    f"{3600 * h},{8 if 8 < h < 18 else 1}\n" for h in range(24)
)
WEATHER = "time_h,air_temperature_c,ghi\n" + "".join(
    f"{h},{20 + 12 - abs(h % 24 - 12)},{max(0, 800 - 130 * abs(h % 24 - 12))}\n" for h in range(48)
)


def test_a_load_and_the_weather_in_one_drop_get_a_shortlist_and_one_click_takes_a_part(
    open_page, file
):
    page = open_page("start").upload([file(WEATHER, "weather.csv"), file(LOG, "load.csv")])
    assert page.title == "Converter"
    assert "Still needed" in page.text("info")
    page.set(
        vin_v=140, vout_v=48, frequency_khz=100, inductance_uh=47, target_years=1, rth_k_per_w=4
    )
    best = page.result.device
    assert best in page.headline
    assert page.charts()
    page.press(f"Use {best}")
    assert (page.result.inputs.device, page.result.shortlist) == (best, ())
    assert page.result.simulation.temperatures.period_s > 300 * 86400


def test_a_drive_cycle_without_a_device_gets_a_shortlist(open_page):
    page = open_page("start").upload(TEMPLATES["drive"])
    best = page.result.shortlist[0].name
    page.press(f"Use {best}")
    assert (page.result.simulation.device.name, page.result.comparison) == (best, [])


def test_a_module_travels_in_a_link(open_page):
    page = open_page("inverter").set(**{"part number": "CM200DY-24T"})
    assert not page.labelled("button", "Store and make a link")
    assert "Device: CM200DY-24T" in open_page(page.link()).text()


@pytest.mark.parametrize(
    ("name", "part", "field", "figure"),
    [
        ("gan", "EPC2215", "family", "200"),
        ("solder", "EPC2204", "reference", "epc2204"),
        ("power_cycling", "FF300R12KE3", "tj_rating_c", 125),
        ("converter", "EPC2088", "qgs_nc", 4.4),
    ],
)
def test_a_part_fills_in_its_fields_and_leaves_with_them(open_page, name, part, field, figure):
    page = open_page(name).set(target_years=1)
    before = getattr(page.result.inputs, field)
    assert getattr(page.set(device=part).result.inputs, field) == figure
    assert getattr(page.set(device=None).result.inputs, field) == before
