from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossfoot.export.rates import RatesError, load_rates, read_rate_file
from crossfoot.model.settings import ConvertSettings

LIMITS = ConvertSettings()
PAIR = "USD", "EUR"
RATES = {date(2023, 12, 1): Decimal("0.92"), date(2023, 12, 29): Decimal("0.905")}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "Date;From;To;Rate\r\n01.12.2023;USD;EUR;0,92\r\n29.12.2023;USD;EUR;0,905\r\n;;;\r\n",
        "Taux de clôture\n\ndate\tfrom\tto\trate\n1/12/23\tUSD\tEUR\t0.92\n29/12/23\tUSD\tEUR\t0.905",
        'sep=,\n,date,from,to,rate\n,12/1/2023 0:00, usd, eur,"0,92"\n,12/29/2023 0:00,USD,EUR,"0,905"',
        'date,from,to,rate\r"Dec 1, 2023",USD,EUR,0.92\r29-déc-23,USD,EUR,0.905\r',
    ],
)
def test_a_rate_file_is_read_as_spreadsheets_save_it(tmp_path, text, encoding):
    (tmp_path / "rates.csv").write_bytes(text.encode(encoding))
    assert load_rates(read_rate_file(tmp_path / "rates.csv")).daily == {PAIR: RATES}


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("01/02/2023;USD;EUR;0,9", "day or its month first"),
        ("2023-02-01;USD;KRW;1,234", "decimals or thousands"),
    ],
)
def test_what_the_file_leaves_open_is_not_guessed(row, message):
    with pytest.raises(RatesError, match=f"line 2: .*{message}"):
        load_rates("date;from;to;rate\n" + row)


@given(
    st.dates(date(1990, 1, 1), date(2060, 1, 1)),
    st.decimals("0.001", "99999", places=3),
    st.sampled_from(["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%y", "%d.%m.%Y", "%d %b %Y"]),
    st.sampled_from(".,"),
)
def test_one_clear_row_settles_the_others(day, rate, form, mark):
    rows = [(date(1989, 12, 31), Decimal("0.5")), (day, rate)]
    text = "".join(f"{d:{form}};USD;EUR;{str(r).replace('.', mark)}\n" for d, r in rows)
    assert load_rates("date;from;to;rate\n" + text).daily == {PAIR: dict(rows)}


@given(
    st.lists(st.sampled_from([*',;"\n./- ', "1", "31", "2023", "USD", "Dec", "e9"])).map("".join)
)
def test_any_text_gives_rates_or_names_its_fault(text):
    try:
        assert load_rates("date,USD\n" + text).daily
    except RatesError as error:
        assert "\n" not in str(error)


@pytest.mark.parametrize(
    ("pair", "day", "rate"),
    [
        (("PTE", "EUR"), date(1997, 12, 31), 1 / 200.482),
        (("EUR", "DEM"), date(2000, 12, 31), 1.95583),
        (("DEM", "FRF"), date(2000, 12, 31), 6.55957 / 1.95583),
        (("DEM", "USD"), date(2000, 12, 31), 0.93 / 1.95583),
        (("HRK", "EUR"), date(2022, 12, 31), 1 / 7.5345),
        (("DEM", "FRF"), date(1995, 12, 31), None),
        (("HRK", "EUR"), date(2015, 12, 31), None),
    ],
)
def test_currencies_before_the_euro_convert_at_their_fixed_rates(pair, day, rate):
    found = load_rates("Date,USD\n2000-12-29,0.93").closing(pair, day, LIMITS)
    assert (found and float(found)) == pytest.approx(rate)


def test_a_flow_in_escudos_converts_too():
    rate = load_rates().average(("PTE", "EUR"), date(2000, 1, 1), date(2000, 12, 31), LIMITS)
    assert float(rate) == pytest.approx(1 / 200.482)


def test_remarks_a_code_fence_and_full_width_characters_do_no_harm():
    rates = load_rates("```csv\nDate,ＵＳＤ,Remarks\n2023-12-29,１．１０５,year end\n```\n")
    assert rates.daily == {("EUR", "USD"): {date(2023, 12, 29): Decimal("1.105")}}
    with pytest.raises(RatesError, match="'dollar' is not a three-letter"):
        load_rates("Date,Dollar\n2023-12-29,1.105\n")
