"""A tool's form tells the visitor's figures from the example's."""

from playwright.sync_api import expect

SHADOWS = "11:00,79.4\n12:00,63.3\n13:00,56.5\n14:00,59.9\n15:00,72.9"


def calculate(visitor, **texts):
    for name, text in texts.items():
        visitor.page.fill(f"#field-{name}", text)
    visitor.page.click("form.tool button")
    visitor.page.wait_for_url("**/live.html#*f.rest=*")
    return visitor.settled()


def test_own_figures_from_a_built_page_on(visitor):
    page = visitor.page
    page.set_viewport_size({"width": 390, "height": 844})
    visitor.open("en/sundial.html")
    page.select_option("#field-kind", "horizontal")
    assert calculate(visitor, lat="40.71", lon="-74") == "ready"
    expect(page.locator("main :is(.facts, figure)").first).to_be_in_viewport()
    assert page.input_value("#field-utc_offset_h") == "America/New_York"
    assert "UTC−5" in page.inner_text(".facts")
    assert "America/New_York" in page.inner_text(".assumed")
    # What was typed stays the visitor's, and the zone follows it again.
    assert calculate(visitor, lon="-105") == "ready"
    assert [page.input_value(f"#field-{name}") for name in ("lat", "utc_offset_h")] == ["40.71", "America/Denver"]

    assert visitor.live("page=geodesic") == "ready"
    assert calculate(visitor, start="Wien", end="Grindelwald") == "ready"
    assert page.inner_text(".facts .value").startswith("65")

    assert visitor.live("page=shadow-fix&lat=52.52&lon=13.41&tz=Europe/Berlin") == "ready"
    assert "Actual error" in page.inner_text(".facts")
    assert calculate(visitor, readings=SHADOWS, date="2027-07-01") == "error"
    assert "Height of the stick" in page.inner_text("main .problem")
    expect(page.locator("main .problem")).to_be_in_viewport()
    assert calculate(visitor, height_cm="100") == "ready"
    assert [page.input_value(f"#field-{name}") for name in ("known", "tz")] == ["", "Europe/Berlin"]
    assert "Actual error" not in page.inner_text(".facts")


def test_a_built_tool_offers_the_place_last_looked_at(visitor):
    visitor.open("en/2027/tromso/sun.html")
    visitor.open("en/shadow-planner.html")
    assert visitor.page.input_value("#field-lat") == "47.477"
    visitor.page.click("text=Use your place: Tromsø")
    visitor.page.wait_for_url("**/live.html#*")
    visitor.settled()
    assert [visitor.page.input_value(f"#field-{name}") for name in ("lat", "tz")] == ["69.65", "Europe/Oslo"]
