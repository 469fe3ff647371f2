from reports import balance_sheet, read

from crossfoot.pipeline import select_items


def test_keeps_items_by_concept_or_standard_and_names_the_missing():
    result = select_items(
        read(balance_sheet(), plugin="us-gaap"), ["us-gaap:Assets", "inventories", "Goodwill"]
    )
    assert {fact.concept for fact in result.facts} == {"us-gaap:Assets", "us-gaap:InventoryNet"}
    assert result.missing_items == ("Goodwill",)
