"""Uses the HTML page in headless Chromium: the one on the PATH, or the one that CHROMIUM names."""

import os
import shutil
from typing import ClassVar

from playwright.sync_api import Browser, Page, expect, sync_playwright
from project import MARKUP, PROGRAM, SHOP, ProjectTest

DEPTHS = """target lambda
set Exp = /Ast.exp/
eqn Depth /Ast.Var _/ = 0
  | Depth /Ast.Lam(_, body)/ = 1 + Depth body
  | Depth /Ast.App(f, a)/ = 10 + Depth f + Depth a
val greeting = "<i>hello</i>"
"""


class Html(ProjectTest):
    browser: ClassVar[Browser]

    @classmethod
    def setUpClass(cls) -> None:
        chromium = shutil.which(os.environ.get("CHROMIUM", "chromium"))
        assert chromium, "Chromium was not found"
        playwright = cls.enterClassContext(sync_playwright())
        cls.browser = cls.enterClassContext(playwright.chromium.launch(executable_path=chromium))

    def open(self, arguments: str) -> Page:
        """The test fails if the page has an error, or asks for anything but itself."""
        self.rabbit(f"{arguments} --format html --output page.html")
        address = (self.folder / "page.html").as_uri()
        page = self.enterContext(self.browser.new_page())
        page.set_default_timeout(30_000)
        incidents: list[str] = []
        page.on("pageerror", lambda error: incidents.append(error.message))
        page.on("console", lambda message: incidents.append(message.text))
        page.on("request", lambda it: None if it.url.startswith(address) else incidents.append(it.url))
        self.addCleanup(lambda: self.assertEqual(incidents, []))
        page.goto(address)
        return page

    def test_a_trace_is_followed_by_clicks_and_by_keys(self) -> None:
        self.write(PROGRAM)
        page = self.open("analyze .")
        expect(page.locator("mark")).to_have_text("List.assoc item prices")
        page.locator(".step").first.click()
        expect(page.locator("#path")).to_have_text("./my café/main.ml")
        expect(page.locator(".callout")).to_contain_text("calls Shop.total")
        page.get_by_role("button", name="Next").click()
        expect(page.locator("#path")).to_have_text("./my café/shop.ml")
        expect(page.locator(".current")).to_have_attribute("data-number", "3")
        page.keyboard.press("ArrowLeft")
        expect(page.locator(".callout")).to_contain_text("Step 1 of")
        page.locator(".step").last.click()
        expect(page.get_by_role("button", name="Next")).to_be_disabled()

    def test_source_and_reasons_stay_text(self) -> None:
        self.write(PROGRAM)
        page = self.open("analyze .")
        self.assertEqual(page.locator(".line").all_text_contents(), SHOP.splitlines())
        page.get_by_text("Suppressed (1)").click()
        page.get_by_role("button", name="Stack.Empty").click()
        expect(page.locator("#detail")).to_contain_text("<b>fine</b>")
        expect(page.locator("#source")).to_contain_text(MARKUP)
        expect(page.locator("img, b")).to_have_count(0)

    def test_the_filter_finds_an_assumption_and_the_address_keeps_it(self) -> None:
        self.write(PROGRAM)
        page = self.open("analyze .")
        page.get_by_label("Filter").fill("db.is")
        page.locator("#index .item:visible").click()
        page.reload()
        expect(page.locator(".callout")).to_contain_text("Db.is_down was not seen")

    def test_a_clean_program_says_so(self) -> None:
        self.write({"a.ml": "let x = 1"})
        expect(self.open("analyze a.ml").locator("#detail")).to_have_text("Nothing was found")

    def test_a_solution_is_shown_at_each_node(self) -> None:
        self.write({"depths.rbt": DEPTHS, "a.lam": "λfun. fun (λx. x) fun"})
        page = self.open("solve depths.rbt a.lam")
        expect(page.locator("#index")).to_contain_text("<i>hello</i>")
        page.locator(".node").nth(1).click()
        expect(page.locator("#detail .item")).to_have_text(["App@1:7", "App@1:7", "Var@1:7"])
        expect(page.locator("#detail .value")).to_have_text(["post Depth21", "post Depth11", "post Depth0"])
        page.locator("#detail .item").last.click()
        expect(page.locator("mark")).to_have_text("fun")
        expect(page.locator(".line")).to_have_text("λfun. fun (λx. x) fun")

    def test_a_constraint_variable_is_shown_at_its_node(self) -> None:
        self.write({"a.lam": "(λf. f) (λx. x)"})
        page = self.open("solve cfa-constraints a.lam")
        page.locator(".node", has_text="f").last.click()
        expect(page.locator("#detail .value", has_text="post ")).to_contain_text("Lam@1:10")

    def test_a_solution_needs_no_program(self) -> None:
        self.write({"sum.rbt": "val sum = 20 + 22"})
        expect(self.open("solve sum.rbt").locator("#index .value")).to_have_text("42")
