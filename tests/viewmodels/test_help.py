from innage.viewmodels.help import GUIDE, HelpModel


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
