from support import TANK_HEADINGS, TANKS, pdf_text, write_csv


def test_an_imports_warnings_and_the_details_are_saved_with_the_job(cli):
    write_csv("in.csv", [TANK_HEADINGS, *TANKS, ["Total", 3000]])
    cli("cargo in.csv --commodity products --output job.innage --detail Vessel=Moon --detail Client=First")
    assert "3000" in cli("cargo job.innage --pdf c.pdf --detail Client=Second").out
    assert "Moon" in pdf_text("c.pdf") and "Second" in pdf_text("c.pdf") and "First" not in pdf_text("c.pdf")
