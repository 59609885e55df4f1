"""The Fortran programs that check results and error codes themselves."""

import pytest


@pytest.mark.parametrize("name", ["fxdknt", "trend", "icsfku", "icsevu"])
def test_plain_names(library, name):
    library.assert_passes(library.fortran(name))
