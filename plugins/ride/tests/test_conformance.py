from planing.testing import parametrize_with_checks


@parametrize_with_checks("criterion:ride")
def test_conforms(check):
    check()
