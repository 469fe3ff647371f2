"""Small invented tables, and the shortest way to read one."""

from crossfoot.model.settings import Settings
from crossfoot.pipeline.describe import describe
from crossfoot.read import read_bytes

HARVEST = """\
Table 4: Sales of fruit by orchard
(in thousands of euros)

                               Harvest year
Orchard                      2024        2023

Northern valley:
  Apples (1)                1,250       1,130
  Pears                       742         688
                            1,992       1,818
Southern valley:
  Plums                     2,315       2,207
  Cherries                    431         519
  Total                     2,746       2,726

(1) Includes windfalls sold for
    pressing.
Source: the growers' own returns.

The season was a good one, and the growers expect the next to be no worse than it was.
"""

HOLDINGS = """\
Holdings

Company                  Seat            Founded     Joined             Share
Varnholt Cables          Bergen          1987        12 March 2004      45.5%
Ostrel Pumps             Graz            1962        30 June 2011       30.0%
Quillon Valves           Nantes          2001        1 May 2019         62.5%
"""

HOSTILE = """\
Table 1: <script>alert(1)</script> [bold]parts[/bold]

Part                          2024        2023
=SUM(A1)                     1,250       1,130
<script>x</script>             742         688
Nuts|bolts *new*               315         207

(1) <img src=x> & more.
"""


def document_of(text):
    return read_bytes(text.encode(), "invented.txt", Settings().read)


def tables_in(text, plugin=None):
    return describe(document_of(text), plugin, Settings())[1]
