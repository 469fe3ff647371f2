from reports import income_statement, read, row

ROWS = """
Revenue | 66,518 | 62,726
Administrative expenses | (44,349) | (41,382)
Profit before tax | 22,169 | 21,344
Current tax | (4,433) | (4,268)
{more}Profit for the year | {result}
"""


def current_tax(more, result):
    page = income_statement(rows=ROWS.format(more=more, result=result))
    return row(read(page), "Current tax")[0]


def test_current_tax_alone_is_the_whole_tax():
    fact = current_tax("Deferred tax | - | -\n", "17,736 | 17,076")
    assert fact.standard == "ifrs-full:IncomeTaxExpenseContinuingOperations"
    assert (fact.concept, fact.value) == ("ifrs-full:CurrentTaxExpenseIncome", 4_433_000)


def test_current_tax_beside_another_charge_is_only_a_part():
    fact = current_tax("Solidarity levy | (517) | (362)\n", "17,219 | 16,714")
    assert fact.standard == "ifrs-full:CurrentTaxExpenseIncome"
