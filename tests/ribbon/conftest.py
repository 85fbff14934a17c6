import pytest

from nidan.search.solve import Options, warm_up
from nidan_excel.ribbon.press import Press


@pytest.fixture(autouse=True)
def short_searches(monkeypatch):
    warm_up()
    monkeypatch.setattr(Press, "options", Options(time_limit=4, look_ahead=False))
