import re

import pytest

from innage.viewmodels.help import GUIDE, HelpModel
from innage.viewmodels.help_text import without_commands


def test_the_guide_is_the_first_topic():
    assert next(iter(HelpModel().titles)) == GUIDE


def test_a_link_opens_another_page():
    model = HelpModel()
    model.go_to("hydrometer.md")
    assert model.markdown.startswith("# Hydrometer")


def test_a_link_out_of_the_manual_is_ignored():
    model = HelpModel()
    model.go_to("elsewhere.html")
    assert model.page == GUIDE


def test_screenshots_are_left_out():
    assert [page for page in HelpModel().titles if "![" in HelpModel(page).markdown] == []


@pytest.mark.parametrize("page", HelpModel().titles)
def test_a_listed_page_shows_no_command_or_flag(page):
    assert re.findall(r"```sh|`innage.*|`--.*", HelpModel(page).markdown) == []


def test_the_commands_can_be_shown():
    model = HelpModel("hydrometer.md")
    model.show_commands(True)
    assert "innage hydrometer --reading" in model.markdown


def test_the_technical_pages_are_listed_only_with_the_commands():
    model = HelpModel()
    assert "python.md" not in model.titles
    model.show_commands(True)
    assert "python.md" in model.titles


def test_a_column_of_flags_is_left_out_of_a_table():
    table = "| Option | Flag | Effect |\n|---|---|---|\n| Short | `--brief` | No working |"
    assert without_commands(table) == "| Option | Effect |\n| --- | --- |\n| Short | No working |"


def test_a_list_keeps_its_items_when_a_sentence_is_left_out():
    assert without_commands("- One. Use `--one`.\n- Two.") == "- One.\n- Two."


def test_a_search_puts_a_matching_heading_first():
    assert HelpModel().search("The REGISTER")[0].place.page == "certificates.md"


def test_a_search_covers_every_page():
    assert {"cargo.md", "gauging.md"} <= {result.place.page for result in HelpModel().search("free water")}


def test_a_search_needs_every_word():
    assert HelpModel().search("water zebra") == []


def test_back_returns_to_the_place_that_was_left():
    model = HelpModel()
    model.go_to("hydrometer.md", scroll=120)
    model.back()
    assert (model.page, model.scroll, model.can_go_back) == (GUIDE, 120, False)


def test_the_topics_after_the_guide_are_in_alphabetical_order():
    titles = list(HelpModel().titles.values())[1:]
    assert titles == sorted(titles)
