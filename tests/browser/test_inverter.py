from playwright.sync_api import expect

from core.analyses.inverter.profiles import TEMPLATES
from tests.readers.test_devices import FOSTER, plecs
from tests.visitor import visit


def test_every_tab_draws_and_the_choice_survives_a_change_of_page(browser, address):
    with visit(browser, f"{address}/power_cycling", "dark") as visitor:
        visitor.click("Application")
        visitor.sees("Commute by car")
        visitor.sees_charts(2)
        charts = {"Diode": 3, "Substrate solder": 2, "Operating points": 4, "Device and losses": 2}
        for tab, count in charts.items():
            visitor.tab(tab)
            visitor.sees_charts(count)
        visitor.go_to("Validation")
        visitor.go_to("Power cycling")
        visitor.sees("Commute by car")
        visitor.click("Junction data")
        visitor.sees("Traction inverter")


def test_uploads_give_the_command_lines_answer_or_its_refusal(browser, address, file, wearout):
    profile, device = file(TEMPLATES["points"]), file(plecs(FOSTER), "switch.xml")
    printed = wearout("inverter", profile, "--device", device).out
    with visit(browser, f"{address}/power_cycling") as visitor:
        visitor.click("Application")
        visitor.upload(profile)
        visitor.upload(device, "Your device file")
        visitor.sees("Device: X1")
        expect(visitor.headline).to_have_text(printed.splitlines()[0])
        visitor.type("Switching frequency", 200)
        visitor.sees("Thermal runaway")
