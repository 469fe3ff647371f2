import pytest
from typed_tables import body, otherwise, table

ABOVE = "Cash at bank and in hand              30      20\n"
BELOW = "Stock                                120     110\n"


@pytest.mark.parametrize(
    ("lines", "row"),
    [
        (
            "Amounts owed by the\n  parent company                      45      40\n",
            "Amounts owed by the parent company|45|40",
        ),
        (
            "Amounts owed by the parent            45      40\n  company\n",
            "Amounts owed by the parent company|45|40",
        ),
        (
            "Amounts owed by the Northern\n                                      45      40\nRope Company\n",
            "Amounts owed by the Northern Rope Company|45|40",
        ),
        (
            "Loans to officers,\n  Directors and\n  Agents                              45      40\n",
            "Loans to officers, Directors and Agents|45|40",
        ),
        ("Pre-\n  payments                            45      40\n", "Pre-payments|45|40"),
        (
            "TOTAL OF ALL\nOTHER ITEMS                           45      40\n",
            "TOTAL OF ALL OTHER ITEMS|45|40",
        ),
    ],
    ids=["amounts last", "amounts first", "amounts between", "three lines", "hyphen", "capitals"],
)
def test_a_wrapped_label_is_one_cell(lines, row):
    assert body(table(ABOVE + lines + BELOW))[1:-1] == [row]


@pytest.mark.parametrize("heading", ["Current assets:", "Current assets", "CURRENT ASSETS"])
def test_a_heading_stays_a_row_of_its_own(heading):
    assert body(table(f"{ABOVE}{heading}\n{BELOW}"))[1] == f"{heading}||"


def test_a_year_does_not_continue_a_heading():
    found = table(
        "2010        120     110\n2011        130     115\nProjected\n2012        140     120\n"
    )
    assert body(found)[2:] == ["Projected||", "2012|140|120"]


def test_an_unlabelled_total_is_a_row_with_its_rule():
    found = table(ABOVE + BELOW + " " * 37 + "---     ---\n" + " " * 37 + "150     130\n")
    assert body(found)[-1] == "|150|130"
    assert found.rows[-1].rule_above


def test_a_doubtful_join_can_be_split():
    text = (
        ABOVE
        + "Other assets\nheld for sale                         45      40\n"
        + BELOW.replace("Stock ", " Stock")
    )
    assert body(table(text))[1] == "Other assets held for sale|45|40"
    assert body(otherwise(text, "row", "split")[0])[1:3] == [
        "Other assets||",
        "held for sale|45|40",
    ]


def test_amounts_set_above_their_label_join_it():
    found = table("""
        DEBTORS            75      60
          Customers        30      20
                           45      40
          Deposits
        STOCK             120     110
    """)
    assert body(found)[2] == "Deposits|45|40"


def test_tall_cells_centred_on_their_row_join_it():
    found = table("""
        Cod         120          110          100
        Ling         20           10           15
                              Too few      Too few
        Hake         45
                              to count     to count
        Sole         12           15           11
    """)
    assert body(found)[2] == "Hake|45|Too few to count|Too few to count"


def test_letter_spaced_headings_are_closed_up():
    assert table(ABOVE + "A S S E T S\n" + BELOW).rows[1].label == "ASSETS"


@pytest.mark.parametrize(
    "lines",
    [
        "Cash flows of investing\n  Payments for boats and new gear     45      40\n",
        "OTHER NON-CURRENT ASSETS\n1600 BOATS                            45      40\n",
        "Cash flows of all investing\n  Payments for:\n",
    ],
    ids=["longer row", "account code", "subheading"],
)
def test_a_long_heading_is_not_joined_to_what_it_heads(lines):
    assert body(table(ABOVE + lines + BELOW))[1] == lines.partition("\n")[0] + "||"


def test_a_description_with_a_price_runs_on_past_its_colon():
    lines = (
        "Stock, $1 par value:\n  Authorized 900\n  Issued 450 shares                   45      40\n"
    )
    assert (
        body(table(ABOVE + lines + BELOW))[1]
        == "Stock, $1 par value: Authorized 900 Issued 450 shares|45|40"
    )


def test_a_label_may_start_with_a_bracket_and_hang():
    lines = "(Charge)/credit for\n  doubtful debts                      45      40\n"
    assert body(table(ABOVE + lines + BELOW))[:2] == [
        "Cash at bank and in hand|30|20",
        "(Charge)/credit for doubtful debts|45|40",
    ]


def test_a_heading_that_ends_in_net_is_whole():
    lines = "Costs and Expenses, net\nCost of sales                         45      40\n"
    assert body(table(ABOVE + lines + BELOW))[1:3] == [
        "Costs and Expenses, net||",
        "Cost of sales|45|40",
    ]


def test_a_numbered_item_of_a_chinese_form_starts_a_row():
    text = "营业收入合计数            30      20\n(二)按所有权归属分类\n1.归属于母公司股东        45      40\n少数股东损益              12      11\n"
    assert body(table(text))[2].startswith("1.归属于母公司股东|")
