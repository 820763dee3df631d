"""The calculator page as `make web` builds it: in Chromium from a server on this machine, and its module in Node."""

import functools
import gzip
import http.server
import re
import shutil
import threading
from urllib.parse import urlencode

import in_sage
import pytest
from conftest import ROOT, answers_to_the_vectors, run
from playwright.sync_api import expect, sync_playwright
from requests_table import rows_of

WEB = ROOT / "target/web"
ENDLESS = "x^200000 + x^3 + 5x + 7 mod 65521^4"
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def site():
    server = http.server.ThreadingHTTPServer(
        ("127.0.0.1", 0), functools.partial(http.server.SimpleHTTPRequestHandler, directory=WEB)
    )
    threading.Thread(target=server.serve_forever, daemon=True).start()
    yield f"http://127.0.0.1:{server.server_port}/"
    server.shutdown()


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet)


@pytest.fixture
def page(browser, site):
    """In every test, the page must have no error of its own, and call no other site."""
    context = browser.new_context(base_url=site, permissions=["clipboard-read", "clipboard-write"])
    page, faults = context.new_page(), []
    page.on("pageerror", faults.append)
    page.on("dialog", faults.append)
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    context.on("request", lambda request: request.url.startswith((site, "data:")) or faults.append(request.url))
    page.goto("/")
    page.wait_for_selector("#all dt", state="attached")
    yield page
    context.close()
    assert faults == []


def visit(page, **fields):
    page.evaluate("document.querySelectorAll('.value, #problem p').forEach((old) => old.remove())")
    page.goto(f"/#{urlencode(fields)}")
    page.wait_for_selector(".value, #problem p")


def type_in(page, text):
    page.fill("#main", text)
    page.press("#main", "Enter")


def members(page):
    return page.locator(".value > div > .pages li")


def copied(page, label):
    page.get_by_role("button", name=label, exact=True).click()
    expect(page.locator(".copy [role=status]")).to_have_text(f"Copied as {label}.")
    return page.evaluate("navigator.clipboard.readText()")


def test_the_vectors_in_node(native_answers):
    found = answers_to_the_vectors("node", ROOT / "bindings/tests/hosts/batch.mjs", WEB)
    assert [pair for pair, native in zip(found, native_answers) if pair != native][:3] == []


def test_the_size():
    assert sum(len(gzip.compress(path.read_bytes(), 6)) for path in WEB.iterdir()) <= 1_500_000


def test_the_table_of_requests(page, table):
    """Each goes through the address and the form, and its part through the worker."""
    part = "async (message) => (await (await import('./client.js')).send({task: 'part', ...message})).value.text"
    for question, path, text, given in rows_of(table):
        visit(page, question=question.name, **given)
        assert page.inner_text("#problem") == "", given
        assert {name: page.input_value(f"[name={name}]") for name in given} == given
        entries = [[name, entry] for name, own in given.items() for entry in own.split(";")]
        steps = [int(step) if step.isdigit() else step for step in path]
        assert page.evaluate(part, {"question": question.name, "given": entries, "path": steps}) == text


def test_every_example_can_be_clicked_opened_and_copied(page, table):
    """GP and Sage must be able to evaluate what is copied."""
    page.get_by_text("Every question, each").click()
    links, programs = page.locator(".examples a, #all a").all(), {"GP": [], "Sage": []}
    assert len(links) == 8 + len(table.questions)
    for link in links:
        page.evaluate("document.querySelector('.value')?.remove()")
        link.dispatch_event("click")
        page.wait_for_selector(".value")
        page.evaluate("document.querySelectorAll('#result details').forEach((own) => own.open = true)")
        expect(page.locator("#result details[open] > div:empty")).to_have_count(0)
        assert "not available" not in page.inner_text("#result"), page.url
        assert copied(page, "text") and copied(page, "LaTeX")
        for label, all_copied in programs.items():
            all_copied.append(copied(page, label))
    script = "".join(f'{program};\nprint("read")\n' for program in programs["GP"])
    assert run("gp", "-q", "-f", "-D", "recover=0", input=script).split() == ["read"] * len(links)
    for program in programs["Sage"]:
        in_sage_session(program)


def in_sage_session(program):
    from sage.repl.preparse import preparse

    return eval(preparse(program.splitlines()[-1]), in_sage.namespace())


@pytest.mark.parametrize(
    ("poly", "modulus", "in_gp"),
    [
        ("3x^3 + 9x^2 + 9x + 3", "27", "Mod(3, 27)*(x + 1)^3"),
        ("t^3 - 1", "4, a^2 + a + 1", "t^3 - 1"),
        ("theta^2 - 1", "15", "x^2 - 1"),
    ],
)
def test_copied_factors_multiply_out(page, poly, modulus, in_gp):
    visit(page, poly=poly, modulus=modulus)
    *prelude, factors = copied(page, "GP").splitlines()
    assert run("gp", "-q", "-f", input="\n".join([*prelude, f"factorback({factors}) == {in_gp}"])) == "1\n"
    product = functools.reduce(lambda a, b: a * b, (g**m for g, m in in_sage_session(copied(page, "Sage"))))
    assert product == product.parent()(re.sub(r"Mod\((\d+), \d+\)", r"\1", in_gp))


def test_one_box_and_the_keyboard_alone(page):
    page.keyboard.type("x^2 ≡ 1 (mod 1000)")
    page.keyboard.press("Enter")
    expect(members(page)).to_have_text([str(r) for r in range(1000) if r * r % 1000 == 1])
    expect(page.locator("#said")).to_have_text("Answered. 8 roots")
    expect(page.locator(".reading [role=math]").first).to_have_attribute(
        "aria-label", "x to the power 2 + 999 is congruent to 0"
    )
    for _ in range(20):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.textContent") == "Hensel's steps":
            break
    page.keyboard.press("Enter")
    expect(page.locator("svg").last.locator("text")).to_have_text(
        ["1 mod 125 ✓", "1 mod 25", "1 mod 5", "124 mod 125 ✓", "24 mod 25", "4 mod 5"]
    )
    type_in(page, "Factor x² − 1 mod 49")
    expect(page.locator(".headline [role=math]")).to_have_attribute("aria-label", "(x + 1)  times  (x + 48)")
    assert copied(page, "LaTeX") == "(x + 1)(x + 48)"


def test_the_pictures(page):
    visit(page, question="explain", poly="x^4 + 2x^2 + 8x + 16 mod 32")
    expect(page.get_by_role("img")).to_have_attribute("aria-label", re.compile(r"\(0, 4\), \(2, 1\), \(4, 0\)"))
    expect(page.locator("svg circle")).to_have_count(3)
    visit(page, question="explain_roots", poly="x^2 + x + 7 mod 27")
    expect(page.locator("svg text")).to_have_text(["1 mod 9 ✗", "4 mod 9 ✓", "7 mod 9 ✗", "1 mod 3"])
    visit(page, question="padic_explain", poly="x^4 - 17", modulus="32")
    page.wait_for_function("() => document.querySelector('#result img').naturalWidth > 100")


def test_large_sets_are_paged(page):
    visit(page, poly="x^2 = 0 mod 10^4")
    page.get_by_role("button", name="Next").click()
    expect(members(page)).to_have_text([str(100 * i) for i in range(20, 40)])
    assert copied(page, "text").splitlines()[-100:] == list(map(str, range(0, 10**4, 100)))
    visit(page, poly="x^2 = 0 mod 10^40")
    page.get_by_label("Go to number").fill(str(10**20 - 2))
    page.keyboard.press("Enter")
    expect(members(page)).to_have_count(3)
    assert all(int(text) % 10**20 == 0 for text in members(page).all_inner_texts())
    assert copied(page, "text").splitlines()[-4] == f"members {10**20 - 2} to {10**20} of {10**20}"
    poly = "x^2*" + "*".join(f"(x + {i})" for i in range(1, 25))
    visit(page, question="factorizations", poly=poly, modulus="10007^2")
    check = f"print(#L, Set(apply(factorback, L)) == [Mod(1, 10007^2)*{poly}])"
    assert run("gp", "-q", "-f", input=f"L = {copied(page, 'GP').splitlines()[-1]}; {check}") == "201\n"


def test_links_reload_and_back(page):
    type_in(page, "x^2 = 1 mod 8")
    expect(members(page)).to_have_count(4)
    type_in(page, "x^2 = 1 mod 24")
    expect(members(page)).to_have_count(8)
    page.reload()
    expect(members(page)).to_have_count(8)
    page.go_back()
    expect(members(page)).to_have_count(4)
    expect(page.locator("#main")).to_have_value("x^2 = 1 mod 8")


def test_stop_and_a_new_question(page):
    type_in(page, ENDLESS)
    page.wait_for_selector(".reading")
    page.click("#stop")
    expect(page.locator("#problem")).to_have_text("You stopped the calculation.")
    expect(page.locator("#stop")).to_be_disabled()
    type_in(page, ENDLESS)
    page.wait_for_selector(".reading")
    type_in(page, "x^2 = 1 mod 8")
    expect(members(page)).to_have_count(4)
    expect(page.locator("#problem")).to_be_empty()


@pytest.mark.parametrize(
    ("fields", "box", "before"),
    [
        ({"poly": "𝑥^2 + + ) mod 8"}, "poly", "𝑥^2 + + "),
        ({"poly": "solve x^^2 = 1 mod 8"}, "poly", "solve x^"),
        ({"poly": "x = 1 mod 3, x^^2 = 2 mod 5"}, "poly", "x = 1 mod 3, x^"),
        ({"poly": "x^2 + 1/3", "modulus": "9"}, "poly", "x^2 + 1"),
        ({"poly": "x^2", "modulus": "3^"}, "modulus", "3^"),
        ({"question": "gcd", "poly": "x", "other": 'x + "', "modulus": "9"}, "other", "x + "),
        ({"question": "ideal", "poly": "x^2", "generators": "x; x^?", "modulus": "9"}, "generators", "x; x^"),
    ],
)
def test_an_error_points_at_its_place(page, fields, box, before):
    visit(page, **fields)
    expect(page.locator("[aria-invalid]")).to_have_attribute("name", box)
    assert page.evaluate("document.querySelector('.echo').firstChild.data") == before


def test_warnings_and_stray_fields(page):
    visit(page, poly="x + 5", modulus="GF(4)")
    expect(page.locator("#result .warning")).to_have_text(re.compile("modulo the characteristic"))
    visit(page, question="factor", poly="x", modulus="4", other="x")
    expect(page.locator("#problem")).to_contain_text('"other"')
    visit(page, poly="x^2 + 1")
    expect(page.locator("#problem")).to_contain_text("Give a modulus")


def test_text_stays_text(page):
    markup = '<b id="planted">\'"</b>'
    for fields in (
        {"poly": markup, "modulus": "4"},
        {"poly": "x", "modulus": markup},
        {"question": markup, "poly": "x"},
        {markup: "1"},
        {"poly": "x\0 + 1 mod 4"},
    ):
        visit(page, **fields)
        assert page.inner_text("#problem") and page.locator("#planted").count() == 0
    visit(page, poly="a_b^2 - 1 mod 7")
    assert copied(page, "LaTeX") == r"(\textit{a\_b} + 1)(\textit{a\_b} + 6)"
    visit(page, poly="constructor^2 - 1 mod 7")
    assert page.locator(".headline var").all_inner_texts() == ["constructor"] * 2


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_a_narrow_screen_and_the_rules_of_accessibility(page, scheme):
    page.set_viewport_size({"width": 360, "height": 640})
    page.emulate_media(color_scheme=scheme)
    page.evaluate((ROOT / "target/node/node_modules/axe-core/axe.min.js").read_text())
    for fields in (
        {"poly": "x^2 = 0 mod 3^200"},
        {"poly": "x^4 + 2x^2 + 8x + 16 mod 32"},
        {"question": "padic", "poly": "x^4 - 17", "modulus": "2^200"},
        {"question": "ideals", "poly": "x^8 - 1", "modulus": "4"},
        {"poly": "x^^2 mod 8"},
    ):
        visit(page, **fields)
        page.evaluate("document.querySelectorAll('details').forEach((own) => own.open = true)")
        expect(page.locator("#result details[open] > div:empty")).to_have_count(0)
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        violations = page.evaluate("async () => (await axe.run()).violations")
        assert [(own["id"], own["nodes"][0]["html"]) for own in violations] == []
