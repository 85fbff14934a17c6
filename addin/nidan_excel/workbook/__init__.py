"""The workbook as a ward: reading it, and writing rosters and reports into it."""

from nidan_excel.workbook.whole import (
    TABLES,
    address_of,
    language_of,
    locate,
    read_ward,
    selected_alternative,
    selected_places,
    write_problems,
    write_report,
    write_roster,
    write_ward,
)

__all__ = [
    "TABLES",
    "address_of",
    "cells",
    "grids",
    "language_of",
    "locate",
    "read_ward",
    "selected_alternative",
    "selected_places",
    "sheets",
    "write_problems",
    "write_report",
    "write_roster",
    "write_ward",
]
