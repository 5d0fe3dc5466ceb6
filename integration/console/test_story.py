"""The order example from start to end, as the manual tells it, with nothing but the browser."""

from playwright.sync_api import expect

from tests.support.browser import answer, button, expect_status, go, start_session, step
from tests.support.examples import ROOT
from tests.support.serving import serving

EXAMPLE = ROOT / "examples/order"
ORDER = {"customer": "Ada", "items": [{"id": "teapot", "quantity": 2}, {"id": "cup", "quantity": 2}]}


def test_orders_are_approved_while_a_discount_comes_and_goes(engine, tab, tmp_path):
    with serving(tmp_path, EXAMPLE / "order.ioc", "--functions", EXAMPLE / "catalogue.py", engine=engine) as server:
        page, manager = tab(server), tab(server, "#/roles/Manager")
        expect(page.get_by_text("The roles are ready")).to_be_visible()
        expect(manager.get_by_text("Nothing to answer")).to_be_visible()

        def order(name, total, pricing):
            start_session(page, name, ORDER)
            expect(step(page, "scope @Shop")).to_contain_text(pricing)
            expect(page.get_by_role("link", name="Manager 1 to answer")).to_be_visible()
            expect(page.locator(".line.present", has_text="getInput")).to_be_in_viewport()
            answer(manager, f"Approve {total} euros for Ada?", "yes")
            expect_status(page, "Done")
            expect(page.locator(".tree").last).to_contain_text(f"total{total}")

        order("first", 120, "runs its own body")

        go(page, "Rules")
        page.get_by_role("link", name="Write the first rule").click()
        source = (EXAMPLE / "bulk_discount.ioc").read_text().replace("subtotal >= 50", 'E.season == "Fall"')
        page.get_by_label("Rule source").fill(source)
        expect(page.get_by_text("The compiler finds nothing wrong.")).to_be_visible()
        answer(page, "File name", "fall")
        expect(page.get_by_role("heading", name="fall.ioc")).to_be_visible()
        order("too-early", 120, "passed over fall.ioc:5: its condition is false")

        go(page, "Environment")
        page.get_by_label("Name", exact=True).fill("season")
        answer(page, "Value", "Fall")
        expect(page.get_by_role("cell", name="Fall")).to_be_visible()
        order("discounted", 108, "adapted by fall.ioc:5")
        step(page, "12 euros off for Ada").click()
        expect(page.locator(".line.picked")).to_contain_text("show( discount")

        go(page, "Rules")
        expect(page.locator(".rule-file td.figure")).to_have_text(["0", "1", "0"])
        button(page, "Withdraw fall.ioc").click()
        button(page, "Withdraw").click()
        expect(page.get_by_text("Every scope runs its own body")).to_be_visible()
        order("too-late", 120, "runs its own body")

        go(page, "Environment")
        button(page, "Unset season").click()
        expect(page.get_by_text("No variables are set")).to_be_visible()
        go(page, "Warehouse")
        expect(page.get_by_text("packing 2 x Porcelain cup for Ada")).to_have_count(4)
        go(page, "Sessions")
        expect(page.locator("td .id")).to_have_text(["too-late", "discounted", "too-early", "first"])
        expect(page.get_by_role("row").filter(has_text="Adapted").locator(".id")).to_have_text(["discounted"])
