"""Other people's files in; hand-outs and the overview out."""

__all__ = [
    "form",
    "form9",
    "handover",
    "office_lists",
    "overview",
    "own_month",
    "phone_calendar",
    "pinned_up",
    "privacy",
    "request_sheet",
    "roster_sheet",
    "slips",
    "sources",
]
