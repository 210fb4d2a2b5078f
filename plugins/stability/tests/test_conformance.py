from planing.testing import parametrize_with_checks


@parametrize_with_checks("criterion:stability")
def test_conforms(check):
    check()
