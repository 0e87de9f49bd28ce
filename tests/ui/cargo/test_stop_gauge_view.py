from tables import box


def test_the_stop_gauge_follows_each_key(cli, tab, press):
    cli(f"capacity import Star {box()}")
    tab.session.library_changed.emit()
    tab.bar.site.tables.setFocus()
    press("S")
    tab.stop_gauge_action.trigger()
    pane = tab.tank_pane
    press("250")
    assert pane.stop_gauge.gauge.number.text() == "7,500 mm"
    press("0")
    assert pane.stop_gauge.gauge.number.text() == "—" and "outside the tables" in pane.stop_gauge.message.text()


def test_a_survey_without_tables_does_not_offer_a_stop_gauge(tab):
    tab.panes.setCurrentIndex(1)
    sections = tab.tank_pane.sections
    assert sections.item(sections.count() - 1).isHidden()
    assert not tab.stop_gauge_action.isEnabled()
