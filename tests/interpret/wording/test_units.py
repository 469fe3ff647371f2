import pytest

from crossfoot.interpret.wording.units import unit_reader
from crossfoot.knowledge.wording import load_wording


@pytest.mark.parametrize(
    ("language", "caption", "scale", "currency"),
    [
        ("en", "(In thousands, except per share data)", 1000, None),
        ("en", "(Dollars in millions)", 10**6, "$"),
        ("en", "(000's omitted)", 1000, None),
        ("en", "($000)", 1000, "$"),
        ("en", "£'000", 1000, "GBP"),
        ("en", "£000s", 1000, "GBP"),
        ("en", "£ ,000", 1000, "GBP"),
        ("en", "2023 $’000", 1000, "$"),
        ("en", "31 December 2023 US$'000", 1000, "USD"),
        ("en", "Year ended 31 December 2023 Restated (note 2) US$'000", 1000, "USD"),
        ("en", "RM'000", 1000, "MYR"),
        ("en", "RMB’000", 1000, "CNY"),
        ("en", "R'000", 1000, "ZAR"),
        ("en", "N'000", 1000, "NGN"),
        ("en", "Rm", 10**6, "ZAR"),
        ("en", "£m", 10**6, "GBP"),
        ("en", "$M", 10**6, "$"),
        ("en", "€ bn", 10**9, "EUR"),
        ("en", "A$m", 10**6, "AUD"),
        ("en", "US$ million", 10**6, "USD"),
        ("en", "SEKm", 10**6, "SEK"),
        ("en", "MSEK", 10**6, "SEK"),
        ("en", "kEUR", 1000, "EUR"),
        ("en", "EUR 1 000", 1000, "EUR"),
        ("en", "(x € 1,000)", 1000, "EUR"),
        ("en", "NOK 1000", 1000, "NOK"),
        ("en", "(Rs. in lakhs)", 10**5, "Rs"),
        ("en", "(In ₹ crore)", 10**7, "INR"),
        ("en", "Millions of yen", 10**6, "JPY"),
        ("en", "(In millions of Korean won)", 10**6, "KRW"),
        ("en", "(Expressed in Canadian dollars)", None, "CAD"),
        ("en", "(In dollars, except shares in thousands)", None, "$"),
        ("en", "a loan of $5 million", None, "$"),
        ("en", "10,000 shares authorised", None, None),
        ("en", "Harbour Road, 1000-158 Lisbon", None, None),
        ("en", "Minneapolis, MN", None, None),
        ("en", "HARBOUR PUMPS PTE LTD", None, None),
        ("en", "RON'000", 1000, "RON"),
        ("en", "Rs. Cr", 10**7, "Rs"),
        ("fr", "31 MARS 2024", None, None),
        ("es", "M$", 1000, "$"),
        ("de", "in TEUR", 1000, "EUR"),
        ("de", "Tsd. €", 1000, "EUR"),
        ("de", "T€", 1000, "EUR"),
        ("de", "in Mio. €", 10**6, "EUR"),
        ("fr", "(en milliers d'euros)", 1000, "EUR"),
        ("fr", "en K€", 1000, "EUR"),
        ("pt", "(Em milhares de reais)", 1000, "BRL"),
        ("pt", "R$ mil", 1000, "BRL"),
        ("es", "miles de millones de euros", 10**9, "EUR"),
        ("sv", "Belopp i tkr", 1000, "SEK"),
        ("en", "(In thousands of Barbados dollars)", 1000, "BBD"),
        ("en", "in millions of Trinidad and Tobago dollars", 10**6, "TTD"),
        ("en", "(In thousands of Rwandan francs)", 1000, "RWF"),
        ("en", "in thousands of Czech crowns", 1000, "CZK"),
        ("en", "(in millions of francs)", 10**6, "francs"),
        ("en", "FJ$'000", 1000, "FJD"),
        ("en", "MNT'000", 1000, "MNT"),
        ("en", "RMB'0,000", 10**4, "CNY"),
        ("en", "(In hundreds of millions of Korean won)", 10**8, "KRW"),
        ("en", "ThUS$", 1000, "USD"),
        ("en", "(In dollars; shares in thousands)", None, "$"),
        ("en", "Investment in real estate", None, None),
        ("en", "Signed: JS, RK, RM, AB", None, None),
        ("fr", "en milliers de dinars algériens", 1000, "DZD"),
        ("ja", "(単位:百万円)", 10**6, "JPY"),
        ("ja", "(単位:千円)", 1000, "JPY"),
    ],
)
def test_reads_a_caption(language, caption, scale, currency):
    assert unit_reader(load_wording(language)).read(caption)[:2] == (scale, currency)


@pytest.mark.parametrize(
    ("caption", "scale", "share_scale"),
    [
        ("(In thousands, except per share amounts)", 1000, None),
        ("(In thousands, except share and per share data)", 1000, 1),
        ("(In millions, except number of shares, which are reflected in thousands)", 10**6, 1000),
        ("(Dollars in millions, shares in thousands)", 10**6, 1000),
        ("(Shares in thousands, dollars in millions)", 10**6, 1000),
        ("(Dollars and shares in millions)", 10**6, 10**6),
    ],
)
def test_shares_may_have_a_scale_of_their_own(caption, scale, share_scale):
    unit = unit_reader(load_wording("en")).read(caption)
    assert (unit.scale, unit.share_scale) == (scale, share_scale)


@pytest.mark.parametrize("head", ["31.12.2023 TEUR", "31.12.23 Tsd. EUR", "2023-12-31 TEUR"])
def test_a_date_before_a_scale_is_no_figure_that_it_multiplies(head):
    assert unit_reader(load_wording("de")).read(head).scale == 1000


def test_a_long_caption_in_brackets_is_read_whole():
    line = (
        "(Unless otherwise stated, all amounts are expressed in thousands of Turkish lira (“TL”) "
        "in terms of its purchasing power at 30 June 2024.)"
    )
    assert [unit.scale for unit in unit_reader(load_wording("en")).read_line(line)] == [1000]
