from planing.testing import parametrize_with_checks


@parametrize_with_checks("strip")
def test_conforms(check):
    check()
