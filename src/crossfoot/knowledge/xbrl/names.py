"""Namespaces, roles and arcroles of the XBRL specifications, and our own."""

from urllib.parse import quote

XS = "http://www.w3.org/2001/XMLSchema"
XSI = "http://www.w3.org/2001/XMLSchema-instance"
XML = "http://www.w3.org/XML/1998/namespace"
XLINK = "http://www.w3.org/1999/xlink"
LINK = "http://www.xbrl.org/2003/linkbase"
XBRLI = "http://www.xbrl.org/2003/instance"
XBRLDT = "http://xbrl.org/2005/xbrldt"
XBRLDI = "http://xbrl.org/2006/xbrldi"
ISO4217 = "http://www.xbrl.org/2003/iso4217"
NUMERIC_TYPES = "http://www.xbrl.org/dtr/type/numeric"
PACKAGE = "http://xbrl.org/2016/taxonomy-package"
CATALOG = "urn:oasis:names:tc:entity:xmlns:xml:catalog"

ROLE = "http://www.xbrl.org/2003/role/"
DEFAULT_LINK_ROLE = ROLE + "link"
STANDARD_LABEL = ROLE + "label"

ARCROLE = "http://www.xbrl.org/2003/arcrole/"
SUMMATION_2003 = ARCROLE + "summation-item"
SUMMATION_1_1 = "https://xbrl.org/2023/arcrole/summation-item"
SUMMATION_1_1_DECLARATION = "https://www.xbrl.org/2023/calculation-1.1.xsd#summation-item"
SUMMATIONS = (SUMMATION_2003, SUMMATION_1_1)
PARENT_CHILD = ARCROLE + "parent-child"
CONCEPT_LABEL = ARCROLE + "concept-label"
CONCEPT_REFERENCE = ARCROLE + "concept-reference"
ELEMENT_LABEL = "http://xbrl.org/arcrole/2008/element-label"
VARIABLE_SET = "http://xbrl.org/arcrole/2008/variable-set"
DIMENSION_ARCROLE = "http://xbrl.org/int/dim/arcrole/"
DOMAIN_MEMBER = DIMENSION_ARCROLE + "domain-member"

# `.example` is reserved, so these names can never be taken for somebody's site.
HOME = "https://crossfoot.example/"
OUTLINE = HOME + "outline"  # attributes for what an outline says and XBRL cannot
STATEMENT_ROLE = HOME + "role/statement/"
WORDING_LABEL = HOME + "role/wording"
NEGATED_WORDING_LABEL = HOME + "role/negatedWording"


def tag(namespace: str, name: str) -> str:
    """Return a qualified name as lxml writes it."""
    return f"{{{namespace}}}{name}"


def own_namespace(taxonomy: str, prefix: str) -> str:
    """Return the namespace that we give to one prefix of an outline."""
    return f"{HOME}taxonomy/{quote(taxonomy, safe='')}/{quote(prefix)}"
