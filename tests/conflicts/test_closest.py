"""The roster that comes closest, for a ward that has none."""

from advice import date
from nidan.conflicts.closest import closest_miss
from nidan.search.control import Options
from support import cover, tiny

EXACT = Options(time_limit=20, engine="highs")
TWO_ON_THE_THIRD = cover("night", ("Hn-S-15", "Hn-S-15"), "入", 2, date=date(3))


def test_it_names_the_rule_and_the_day_that_cannot_be_met():
    (miss,) = closest_miss(tiny("", ". . 休", cover=(TWO_ON_THE_THIRD,)), "night", EXACT)
    assert (miss.rules, miss.cells) == (("Hn-S-15",), ((None, date(3)),))
    assert "1 short on Sun 3 Nov" in miss.message.en


def test_a_ward_that_has_a_roster_has_no_miss():
    assert closest_miss(tiny("", "", cover=(TWO_ON_THE_THIRD,)), "night", EXACT) == ()
