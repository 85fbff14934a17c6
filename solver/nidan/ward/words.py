"""Reading the words with which a ward's own rules name people and days."""

from nidan.ward.calendar import names_dates
from nidan.ward.ward import Ward

__all__ = ["days", "names_dates", "people"]


def people(ward: Ward, typed: str) -> tuple[int, ...]:
    return ward.people(typed)


def days(ward: Ward, typed: str) -> frozenset[int]:
    return ward.calendar.days(typed)
