"""A print record from before RDA, with what the ZDB's records of that time carry."""

from tests.support import record

PRINT = record(
    """
0100 1026654807
0500 Abvz
0600 zt;es
1100 1853$b1937
1500 /1ger
1700 /1XA-DXDE
2010 0038-7452*
2110 2717847-X
4000 Der @Hafenbote : Wochenblatt für Stadt und Land
4024 /v1/b1853/V85/E1937
4025 1.1853 - 85.1937
4030 Kiel : Lipsius
4062 4°
5080 050
"""
)
