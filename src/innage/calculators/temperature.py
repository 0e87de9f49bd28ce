"""The Temperature calculator, which converts between °C and °F by API MPMS 11.5.1, Annex E."""

from innage.engine.units import degrees, round_celsius
from innage.worksheet import standard_fields
from innage.worksheet.calculation import Result
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import Field
from innage.worksheet.numbers import term
from innage.worksheet.worksheet import MPMS_11_5_1, TABLE_1_SOURCE, Values, Worksheet


def compute(values: Values, sheet: Worksheet) -> None:
    value = values["value"]
    fahrenheit = degrees(value, "F")
    celsius = degrees(value, "C")
    typed = term(value.number)
    sheet.result("fahrenheit", "Fahrenheit, to 0.1", fahrenheit, 1, "F", "API MPMS 11.5.1, Annex E", MPMS_11_5_1)
    sheet.result("celsius", "Celsius, to 0.1", celsius, 1, "C", "API MPMS 11.5.1, Annex E", MPMS_11_5_1)
    sheet.results["celsius_table1"] = Result("Celsius, to 0.05", round_celsius(celsius), celsius, "C", TABLE_1_SOURCE)
    if value.unit == "C":
        sheet.step("Fahrenheit", "°F = 1.8 °C + 32", f"1.8 × {typed} + 32", fahrenheit, "F", "11.5.1, Eq E.1")
    else:
        sheet.step("Celsius", "°C = (°F − 32) / 1.8", f"({typed} − 32) / 1.8", celsius, "C", "11.5.1, Eq E.2")


CALCULATOR = Calculator(
    name="temperature",
    title="Temperature",
    summary="Convert between °C and °F by API MPMS 11.5.1, Annex E.",
    fields=(
        Field(
            "value",
            "Temperature",
            standard_fields.TEMPERATURE_KIND,
            "The temperature in °C or °F.",
            required=True,
            aliases="temperature," + standard_fields.TEMPERATURE.aliases,
        ),
    ),
    compute=compute,
    readings=("value",),
    main={"fahrenheit": "", "celsius": "", "celsius_table1": ""},
    headline={"": ("fahrenheit", "celsius")},
    example={"value": "18 C"},
    example_source="API MPMS 11.5.1, Annex E",
)
