import gc

import pytest

from nidan.garbage import collector_paused


def test_the_collector_rests_until_the_outermost_work_ends_even_in_an_error():
    with pytest.raises(KeyError), collector_paused():
        with collector_paused():
            assert not gc.isenabled()
        assert not gc.isenabled()
        raise KeyError
    assert gc.isenabled()
