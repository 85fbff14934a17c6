import pytest

from nidan.text import Text, in_quotes, whole


@pytest.mark.parametrize(
    ("number", "shown"),
    [(1625.0, "1,625"), (1625.0000000002, "1,625"), (1624.9999999998, "1,625"), (8.5, "8.5")],
)
def test_a_whole_number_prints_with_no_decimal_point(number, shown):
    assert f"{whole(number):,}" == shown


def test_quotation_marks_within_a_quotation_become_inner_ones():
    title = Text("「できれば」の希望をかなえる", 'never "a → b"')
    assert in_quotes(title) == Text("「『できれば』の希望をかなえる」", "\"never 'a → b'\"")
