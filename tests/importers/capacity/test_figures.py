from innage.importers.capacity import figures


def test_a_gauge_too_large_to_convert_is_a_blank():
    assert figures.read(["12", "1e999"], ".", "ft", is_gauge=True).texts == ["144", ""]
