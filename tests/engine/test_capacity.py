from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from innage.engine import capacity
from innage.engine.capacity import CapacityTable, Gauge, TableKind

figures = st.decimals(-(10**6), 10**6, places=3)


@st.composite
def tables(draw):
    gauges = sorted(draw(st.sets(st.decimals(0, 30000, places=1), min_size=2, max_size=12)))
    heads = draw(st.lists(st.decimals(-5, 5, places=2), min_size=1, max_size=5, unique=True))
    cells = [[draw(figures) for _ in heads] for _ in gauges]
    text = "\n".join(",".join(f"{each:f}" for each in (gauge, *row)) for gauge, row in zip(gauges, cells, strict=True))
    terms = {"holds": TableKind.VOLUMES, "gauge": Gauge.ULLAGE, "gauge_unit": "mm", "unit": "m3", "trim_unit": "m"}
    return CapacityTable(**terms, text=text, columns=tuple(heads)), gauges, heads, cells


def inside(data, ends):
    return data.draw(st.decimals(min(ends), max(ends), places=2))


def around(x, axis):
    return [axis.index(max(a for a in axis if a <= x)), axis.index(min(a for a in axis if a >= x))]


@given(tables())
def test_a_look_up_returns_the_tables_own_cells(made):
    table, gauges, heads, cells = made
    assert [[str(capacity.look_up(table, g, h).value) for h in heads] for g in gauges] == [
        [str(cell) for cell in row] for row in cells
    ]


@given(tables(), st.data())
def test_a_look_up_never_leaves_its_bracket_and_is_bilinear(made, data):
    table, gauges, heads, cells = made
    gauge, trim = inside(data, gauges), inside(data, heads)
    rows, columns = around(gauge, gauges), around(trim, heads)
    found = capacity.look_up(table, gauge, trim)
    corners = [cells[row][column] for row in rows for column in columns]
    assert min(corners) <= found.value <= max(corners) and found.rows == set(rows)

    def weights(x, low, high):
        share = Fraction(x - low) / Fraction(high - low) if high != low else Fraction(0)
        return 1 - share, share

    shares = [
        a * b for a in weights(gauge, *(gauges[r] for r in rows)) for b in weights(trim, *(heads[c] for c in columns))
    ]
    exact = sum(share * Fraction(corner) for share, corner in zip(shares, corners, strict=True))
    assert abs(Fraction(found.value) - exact) < Fraction(1, 10**15)


@given(tables(), st.decimals("0.01", 100, places=2))
def test_nothing_is_extrapolated(made, beyond):
    table, gauges, heads, _ = made
    for gauge in (gauges[0] - beyond, gauges[-1] + beyond):
        with pytest.raises(capacity.OutsideRows):
            capacity.look_up(table, gauge, heads[0])
    for trim in (min(heads) - beyond, max(heads) + beyond):
        with pytest.raises(capacity.OutsideColumns):
            capacity.look_up(table, gauges[0], trim)


@given(tables(), st.data())
def test_an_excerpt_gives_the_same_or_refuses(made, data):
    table, gauges, heads, _ = made
    used, other = [inside(data, gauges) for _ in range(2)], inside(data, gauges)
    excerpt = table.excerpt({row for gauge in used for row in capacity.look_up(table, gauge, heads[0]).rows})
    for gauge in (*used, other):
        try:
            assert capacity.look_up(excerpt, gauge, heads[0]).value == capacity.look_up(table, gauge, heads[0]).value
        except capacity.LeftOut:
            assert gauge not in used


def test_a_list_table_without_an_upright_column_has_nought_there():
    terms = {"gauge": Gauge.INNAGE, "gauge_unit": "cm", "unit": "m3", "text": "0,4\n10,8", "columns": (Decimal(2),)}
    assert capacity.look_up(CapacityTable(holds=TableKind.LIST, **terms), Decimal(5), Decimal("0.5")).value == Decimal(
        "1.5"
    )
    with pytest.raises(capacity.OutsideColumns):
        capacity.look_up(CapacityTable(holds=TableKind.TRIM, **terms), Decimal(5), Decimal("0.5"))
